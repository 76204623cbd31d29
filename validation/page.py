"""Regenerate the tables and plots of docs/validation.md: `python -m validation.page`.

The prose is edited by hand. Each table replaces what stands between its pair of comments.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import fmean

import heatsink_cad
from validation.case import DATA
from validation.grid_bias import Campaign, load_campaign
from validation.parity import plot_parity
from validation.samples import holdout
from validation.scores import Score, cross_validated, regrets, shipped

DOCS = Path(__file__).parent.parent / "docs"


def _table(titles: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [titles, ["---", *["--:"] * (len(titles) - 1)], *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def _percent(fraction: float, sign: str = "") -> str:
    return f"{100 * fraction:{sign}.1f} %".replace("-", "−")


def _mean_and_worst(errors: Sequence[float]) -> list[str]:
    return [_percent(fmean(map(abs, errors))), _percent(max(errors, key=abs), "+")]


def _summary(sets: dict[str, list[Score]]) -> str:
    def column(scores: list[Score]) -> list[object]:
        picks = regrets(scores).values()
        return [
            len(scores),
            *_mean_and_worst([score.model for score in scores]),
            sum(abs(score.model) > 0.15 for score in scores),
            _percent(fmean(abs(score.published) for score in scores)),
            f"{_percent(max(picks))} ({len(picks)} sweeps)",
            "±" + _percent(fmean(score.band for score in scores)),
            _percent(fmean(score.covered for score in scores)),
        ]

    names = ["Cases", "Mean error in R_sa", "Worst error", "Cases more than 15 % out"]
    names += ["Mean error of the published correlations"]
    names += ["Worst loss at the count picked, against the best", "Mean band", "Cases inside the band"]
    return _table(["", *sets], zip(names, *map(column, sets.values()), strict=True))


def _groups(campaign: list[Score], held_out: list[Score]) -> str:
    rows = []
    for group in sorted({score.sample.group for score in campaign}):
        fitted, apart = ([s for s in scores if s.sample.group == group] for scores in (campaign, held_out))
        model = _mean_and_worst([score.model for score in fitted])
        published = _mean_and_worst([score.published for score in fitted])
        band = "±" + _percent(min(score.band for score in fitted))
        checked = _mean_and_worst([score.model for score in apart])
        rows.append([group, len(fitted), *model, band, *published, len(apart), *checked])
    titles = ["Group", "Cases", "Mean", "Worst", "Band", "Published: mean", "Worst"]
    return _table([*titles, "Hold-out cases", "Mean", "Worst"], rows)


def _grids(campaign: Campaign) -> str:
    rows = []
    for family, bias in campaign.biases.items():
        spread = f"{_percent(bias.lowest, '+')} to {_percent(bias.highest, '+')}"
        rows.append([family, bias.cases, spread, _percent(bias.rms), _percent(bias.rms_corrected)])
    titles = ["Family", "Refined cases", "Coarse grid's error in heat", "RMS", "RMS once corrected"]
    failed = f"{campaign.diverged} diverged and {campaign.unsettled} did not settle within 2 %"
    run = len(campaign.samples) + campaign.diverged + campaign.unsettled
    return f"{_table(titles, rows)}\n\nOf {run} cases run, {failed}. Those are left out."


def _published() -> str:
    rows = []
    by_kind: dict[str, list[float]] = {}
    for case in json.loads((DATA / "published.json").read_text(encoding="utf-8")):
        result = heatsink_cad.solve(case["spec"])
        error = result["r_sa_k_w"] / case["r_sa_k_w"] - 1
        rows.append(
            [
                case["id"],
                case["kind"],
                f"{case['r_sa_k_w']:.3g}",
                f"{result['r_sa_k_w']:.3g}",
                _percent(error, "+"),
            ]
        )
        by_kind.setdefault(case["group"], []).append(error)
    groups = [[name, len(errors), *_mean_and_worst(errors)] for name, errors in by_kind.items()]
    each = _table(["Case", "Kind", "Published, K/W", "Rated, K/W", "Difference"], rows)
    summary = _table(["Group", "Cases", "Mean difference", "Worst"], groups)
    return f"{summary}\n\n<details><summary>Each case</summary>\n\n{each}\n\n</details>"


def fill(page: str, name: str, text: str) -> str:
    found = re.search(rf"<!-- {name} -->(.*?)<!-- end -->", page, re.DOTALL)
    if not found:
        raise ValueError(f"The page has no <!-- {name} --> ... <!-- end --> to fill.")
    return f"{page[: found.start(1)]}\n\n{text}\n\n{page[found.end(1) :]}"


def main() -> None:
    campaign = load_campaign()
    fitted, held_out = cross_validated(campaign.samples), shipped(holdout())
    plot_parity(fitted, held_out, DOCS / "images/still-air-parity.png")
    tables = {
        "summary": _summary({"Campaign, cross-validated": fitted, "Hold-out": held_out}),
        "groups": _groups(fitted, held_out),
        "grids": _grids(campaign),
        "published": _published(),
    }
    path = DOCS / "validation.md"
    page = path.read_text(encoding="utf-8")
    for name, text in tables.items():
        page = fill(page, name, text)
    path.write_text(page, encoding="utf-8", newline="\n")
    print(tables["summary"])


if __name__ == "__main__":
    main()
