"""Results as text. Plain, so that `solve` starts quickly and logs stay readable."""

import sys
from collections.abc import Sequence
from typing import Any

from heatsink_cad.catalog.families import FAMILIES
from heatsink_cad.cli.fan_cells import fan_cells
from heatsink_cad.errors import SpecError
from heatsink_cad.geometry.fins import make_sink
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.report.wording import fit_of, shape_of, stock_of
from heatsink_cad.result import Result
from heatsink_cad.search.installed import SETTINGS
from heatsink_cad.spec.mistakes import printable

COLUMNS = (
    "Design", "Status", "R_sa K/W", "Band", "Target", "Set by", "Over", "Junction °C", "Pressure Pa",
    "Inlet", "Fan", "Lowest speed", "Nearby", "Would fail", "Mass g", "Material", "Finish", "Sink",
)  # fmt: skip
MAX_RANKED = 10  # rows of a shelf; --json has them all
WHEN_USED = ("Set by", "Over", "Pressure Pa", "Inlet", "Fan", "Lowest speed", "Nearby", "Would fail")


def table(columns: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, cells)) for cells in zip(columns, *rows, strict=True)]
    lines = [columns, ["-" * width for width in widths], *rows]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def _sink_of(keys: dict[str, Any]) -> Sink:
    """The sink that a result's keys describe, with no fillet or draft."""
    family, fins = FAMILIES[keys["family"]], keys[keys["family"]]
    sides = ["diameter"] if "diameter" in keys else ["width", "length"]
    values = {name: keys[name] / 1e3 for name in (*sides, "base_thickness", "fin_height")}
    values |= {key.name: fins[key.key] * key.si for key in family.parameters}
    sink = make_sink(family.name, **values, **{key.name: fins[key.key] for key in family.options})
    if "shape" not in keys:
        return sink
    from heatsink_cad.geometry.shapes.parents import sink_with

    return sink_with(sink, keys["shape"])


def results_table(results: Sequence[Result], notes: Sequence[str] = ()) -> str:
    rows = [_row(result) for result in results]
    columns = [name for name in COLUMNS if name not in WHEN_USED or any(name in row for row in rows)]
    cells = [[row.get(name, "") for name in columns] for row in rows]
    if notes:
        columns, cells = [*columns, "Output"], [[*row, note] for row, note in zip(cells, notes, strict=True)]
    return table(columns, cells)


def _row(result: Result) -> dict[str, str]:
    row = {"Design": result["name"], "Status": result["status"]}
    if result["status"] == "error":
        return row
    sink, target, limit = result["sink"], result["r_sa_target_k_w"], result.get("governing_limit")
    if limit and limit["kind"] == "softening":
        row["Set by"] = f"softening, {limit['limit_c']:g} °C"
    elif limit and limit["kind"] in ("max_case", "max_r_sa"):
        row["Set by"] = limit["kind"]
    if over := result.get("over_limits"):
        row["Over"] = ", ".join(key.removeprefix("goal.") for key in over)
    row["Target"] = "" if target is None else _figure(target)
    if result.get("answers") == "case":
        return row | {"Status": "not yet rated", "Sink": "A given solid"}
    if sink is None:
        words = {"pass": "None needed", "fail": "None found", "rated": "No limit to size one for"}
        return row | {"Sink": words[result["status"]]}
    row["R_sa K/W"] = _figure(result["r_sa_k_w"])
    row["Junction °C"] = f"{max(source['junction_c'] for source in result['sources']):.1f}"
    if result.get("answers") == "rating":
        return row | {"Sink": "Bought, known by its rating"}
    if result.get("pressure_drop_pa") is not None:
        row["Pressure Pa"] = _figure(result["pressure_drop_pa"])
    row |= fan_cells(result)
    if alone := result.get("without_nearby"):
        row["Nearby"] = f"{result['r_sa_k_w'] - alone['r_sa_k_w']:+.2f} K/W"
    failing = [SETTINGS[each["name"]] for each in result.get("if_installed", ()) if each["status"] == "fail"]
    if failing and result["status"] != "fail":
        row["Would fail"] = ", ".join(failing)
    return row | {
        "Band": " to ".join(map(_figure, result["r_sa_band_k_w"])),
        "Mass g": _figure(result["mass_g"]),
        "Material": _name(sink["material"], "{conductivity:g} W/mK"),
        "Finish": _name(sink["finish"], "emissivity {emissivity:g}"),
        "Sink": "For example, " * (result.get("answers") == "need") + _words(result),
    }


def _words(entry: Result) -> str:
    """The sink of a result, or of one of its `families`."""
    sink = entry["sink"]
    if entry.get("answers") == "solid":
        size = " × ".join(f"{sink[side]:.4g}" for side in ("width", "length", "height"))
        return f"{printable(sink['solid'])}, {size} mm, with the sources on its {sink['mounting_face']} face"
    if not FAMILIES[sink["family"]].bought:
        return shape_of(_sink_of(sink), entry["fins_standing"])
    whole = bool(entry.get("profile") and entry["profile"]["whole_part"])
    width, height, length = (sink[side] / 1e3 for side in ("width", "height", "length"))
    return stock_of(sink["profile"], width, height, length, whole)


def shelf_table(result: Result) -> str:
    """The best length of each profile, and the best custom parts, if there was such a choice."""
    ranked = result.get("families", ()) if "ruled_out" in result else ()
    if len(ranked) < 2:
        return ""
    rows = [
        [
            str(place),
            each["status"],
            _figure(each["r_sa_k_w"]),
            _figure(each["mass_g"]),
            f"{each['cost_usd']:.2f}" + " (estimated price)" * each.get("price_estimated", False),
            _words(each),
        ]
        for place, each in enumerate(ranked, 1)
        if place <= MAX_RANKED or not FAMILIES[each["sink"]["family"]].bought
    ]
    more = f"\n{len(ranked) - len(rows)} more are ranked in the JSON." * (len(rows) < len(ranked))
    columns = ("Rank", "Status", "R_sa K/W", "Mass g", "USD each", "Sink")
    return f"{result['name']}:\n{table(columns, rows)}{more}"


def board_lines(result: Result) -> str:
    """How the sink fits its board, in a line or two. Empty with no board."""
    if not (board := result.get("board")):
        return ""
    text = f"{result['name']}: the sink {printable(fit_of(board), 300)}"
    if board["least_clearance_to"]:
        text += f". Least clearance {board['least_clearance_mm']:.2f} mm, to "
        text += printable(board["least_clearance_to"], 80)
    return f"{text}.{_pads([each for each in result['sources'] if each.get('pad')])}"


def _pads(sources: list[dict[str, Any]]) -> str:
    if not sources:
        return ""
    hottest = max(sources, key=lambda each: each["pad"]["worst_junction_c"])
    soft = [each["pad"] for each in sources if each["pad"]["least_squeeze"] is not None]
    squeeze = ""
    if soft:
        least, most = min(pad["least_squeeze"] for pad in soft), max(pad["greatest_squeeze"] for pad in soft)
        squeeze = f"the pads are squeezed by {100 * least:.0f} to {100 * most:.0f} %, and "
    junction = f"{printable(hottest['name'])} reaches {hottest['pad']['worst_junction_c']:.1f} °C"
    return f"\nAt the worst of the tolerances, {squeeze}the junction of {junction}."


def refine_summary(result: Result) -> str:
    """The part against the best regular one, in a line."""
    found, regular = result["refine"], result["baseline"]
    by = f"CFD at {result['cfd']['resolution']}" if found["checked_by_cfd"] else "the fast model alone"
    before, after = (
        f"{_figure(each['mass_g'])} g and {each['r_sa_k_w']:.4g} K/W" for each in (regular, result)
    )
    if not found["improved"]:
        return f"The regular part is kept: {after}, by {by}."
    changes = f"mass {found['mass_change']:+.1%}, R_sa {found['r_sa_change']:+.1%}"
    return f"Shaped: {after}, against the regular part's {before} ({changes}), by {by}. {found['stopped']}"


def _name(entry: str | dict[str, Any], by_properties: str) -> str:
    """The name of a material or a finish, which the spec may give by its properties."""
    return entry if isinstance(entry, str) else printable(entry.get("name") or by_properties.format(**entry))


def _figure(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:#.3g}".rstrip(".")


def tell(result: Result) -> None:
    """A result's error, notes or warnings, on stderr."""
    if result["status"] == "error":
        # A spec's error has a line for each mistake.
        is_spec = result["exit_code"] == SpecError.exit_code
        for line in result["error"].splitlines() if is_spec else [result["error"]]:
            print(f"error: {line}", file=sys.stderr)
    for note in result.get("notes", ()):
        print(f"{result['name']}: {note}", file=sys.stderr)
    for warning in result["warnings"]:
        kind = "" if warning in result["remedies"] else "warning: "
        print(f"{result['name']}: {kind}{warning}", file=sys.stderr)
