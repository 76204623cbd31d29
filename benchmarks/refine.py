"""What `refine` gains on five jobs: python -m benchmarks.refine [JOB:GOAL ... | all]

It runs those named, stores what it finds in refine_results/, and prints the table of all that are stored.
The runs are bounded by a count of shapes and not by the clock, so that a busy machine gives the same answer.
"""

import json
import resource
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

import yaml

PROBLEMS, RESULTS = (Path(__file__).with_name(name) for name in ("refine_problems", "refine_results"))
# For least resistance: the mass in g that the product allows, where it has a budget. The lamp and the part
# under a lid are bounded only by their room.
JOBS = {"several-sources": 100, "fins-up": 90, "lamp": None, "extrusion": 550, "under-a-lid": None}
TARGETS = {"mass": 0.25, "resistance": 0.08}
SHAPES = {"mass": 4, "resistance": 2}
CORES, MINUTES = 1, 60


def spec_of(job: str, goal: str) -> dict[str, Any]:
    spec = yaml.safe_load((PROBLEMS / f"{job}.yaml").read_text(encoding="utf-8"))
    budget = {"max_mass": JOBS[job]} if goal == "resistance" and JOBS[job] else {}
    return spec | {"name": f"{job}-{goal}", "goal": spec["goal"] | {"minimize": goal} | budget}


def measure(job: str, goal: str, out: Path) -> dict[str, Any]:
    from heatsink_cad import refine_shape

    started, shapes = _cpu_seconds(), SHAPES[goal] * (2 if job == "extrusion" else 1)  # its runs are quick
    result = refine_shape(spec_of(job, goal), out, minutes=MINUTES, cores=CORES, shapes=shapes)
    refine, baseline, cpu = result["refine"], result["baseline"], _cpu_seconds() - started
    return {
        "baseline": {name: baseline[name] for name in ("sink", "mass_g", "status")},
        "family": result["sink"]["family"],
        "mass_g": result["mass_g"],
        "status": result["status"],
        **{name: refine[name] for name in ("improved", "gain", "grids", "history", "stopped")},
        "even_mass_g": _even_mass(job, refine["grids"][-1]["baseline_utilisation"])
        if goal == "mass"
        else None,
        "minutes": round(refine["seconds"] / 60, 1),
        "cores": CORES,
        "cpu_minutes": round(cpu / 60, 1),
    }


def _even_mass(job: str, utilisation: float) -> float | None:
    """Mass in g of the lightest regular part that would pass, were CFD as far from the model as here."""
    from heatsink_cad.search.solution import solve_design
    from heatsink_cad.spec.loader import load_data

    design = load_data(spec_of(job, "mass"))
    derating = utilisation / float(solve_design(design).rating.verdict.utilisation)
    rating = solve_design(design, derating=derating).rating
    return round(float(rating.mass) * 1e3, 1) if rating.verdict.utilisation * derating <= 1 else None


def _cpu_seconds() -> float:
    used = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(each.ru_utime + each.ru_stime for each in used)


def table(goal: str) -> str:
    """The stored runs for one goal, as Markdown. Each pair is the regular part's and the shape's."""
    paths = {job: RESULTS / f"{job}-{goal}.json" for job in JOBS}
    runs = {job: json.loads(path.read_text(encoding="utf-8")) for job, path in paths.items() if path.exists()}
    rows = [{"Job": f"{job} ({run['family']})"} | _row(run, goal) for job, run in runs.items()]
    mean = statistics.fmean(run["gain"] for run in runs.values()) if runs else 0.0
    rows.append({"Job": f"**Mean**; the target is {TARGETS[goal]:.0%}", "Gain": f"**{mean:.1%}**"})
    lines = [list(rows[0]), ["---", *["--:"] * (len(rows[0]) - 1)]]
    lines += [[row.get(head, "") for head in rows[0]] for row in rows]
    return "\n".join(f"| {' | '.join(line)} |".replace("%", " %") for line in lines)


def _row(run: dict[str, Any], goal: str) -> dict[str, str]:
    def pair(grid: dict[str, Any] | None, key: str) -> str:
        return f"{grid['baseline_' + key]:.3f} → {grid[key]:.3f}" if grid else "not run"

    grids = {grid["grid"]: grid for grid in run["grids"]}
    row = {
        "Mass, g": f"{run['baseline']['mass_g']:.1f} → {run['mass_g']:.1f}",
        "R_sa at `coarse`, K/W": pair(grids["coarse"], "r_sa_k_w"),
        "At `normal`": pair(grids.get("normal"), "r_sa_k_w"),
        "Gain": f"{run['gain']:.1%}",
    }
    if goal == "mass":
        row["R_sa over its limit"] = pair(run["grids"][-1], "utilisation")
        row["Gain, like for like"] = (
            f"{1 - run['mass_g'] / run['even_mass_g']:.1%}" if run["even_mass_g"] else ""
        )
    return row | {"Shapes": str(len(run["history"]) - 1), "CPU, min": f"{run['cpu_minutes']:.1f}"}


def main(names: list[str], out: Path) -> None:
    for name in [f"{job}:{goal}" for goal in TARGETS for job in JOBS] if names == ["all"] else names:
        job, goal = name.split(":")
        RESULTS.mkdir(exist_ok=True)
        found = json.dumps(measure(job, goal, out), indent=1, ensure_ascii=False)
        (RESULTS / f"{job}-{goal}.json").write_text(found + "\n", encoding="utf-8")
    print(*map(table, TARGETS), sep="\n\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="heatsink-cad-refine-") as scratch:
        main(sys.argv[1:], Path(scratch))
