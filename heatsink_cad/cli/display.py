"""Results as text. Plain, so that `solve` starts quickly and logs stay readable."""

import sys
from collections.abc import Sequence
from typing import Any

from heatsink_cad.result import Result


def table(columns: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, cells)) for cells in zip(columns, *rows, strict=True)]
    lines = [columns, ["-" * width for width in widths], *rows]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def describe(sink: dict[str, Any]) -> str:
    """
    >>> describe({"family": "straight", "width": 50, "length": 40, "base_thickness": 3, "fin_height": 35,
    ...           "straight": {"count": 7, "thickness": 1.5}})
    '7 fins of 1.5 x 35 on 50 x 40 x 3'
    """
    fins, height = sink[sink["family"]], sink["fin_height"]
    base = f"{sink['width']:g} x {sink['length']:g} x {sink['base_thickness']:g}"
    if sink["family"] == "pin":
        array = f"{fins['columns']} x {fins['rows']} {fins['shape']} pins"
        return f"{array} of {fins['size']:g} x {height:g} on {base}"
    if sink["family"] == "radial":
        disc = f"disc {sink['diameter']:g} x {sink['base_thickness']:g}"
        body = disc if sink["base_thickness"] else f"sunflower {sink['diameter']:g}"
        hub = f"hub {fins['hub_diameter']:g}"
        return f"{fins['count']} radial fins of {fins['thickness']:g} x {height:g}, {body}, {hub}"
    return (
        f"{fins['count']} fins of {fins['thickness']:g} x {height:g} on {base}"
        if fins["count"] and height
        else f"plate {base}"
    )


def results_table(results: Sequence[Result], notes: Sequence[str] = ()) -> str:
    columns = ["Design", "Status", "R_sa K/W", "Band", "Target", "Junction °C", "Mass g", "Sink, mm"]
    rows = [_row(result) for result in results]
    if notes:
        columns, rows = [*columns, "Output"], [[*row, note] for row, note in zip(rows, notes, strict=True)]
    return table(columns, rows)


def _row(result: Result) -> list[str]:
    if result["status"] == "error":
        return [result["name"], "error", *[""] * 6]
    low, high = result["r_sa_band_k_w"]
    target = result["r_sa_target_k_w"]
    return [
        result["name"],
        result["status"],
        _figure(result["r_sa_k_w"]),
        f"{_figure(low)} to {_figure(high)}",
        "" if target is None else _figure(target),
        f"{max(source['junction_c'] for source in result['sources']):.1f}",
        _figure(result["mass_g"]),
        describe(result["sink"]),
    ]


def _figure(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:#.3g}".rstrip(".")


def tell(result: Result) -> None:
    """A result's error or warnings, on stderr."""
    if result["status"] == "error":
        print(f"error: {result['error']}", file=sys.stderr)
    for warning in result["warnings"]:
        kind = "" if warning in result["remedies"] else "warning: "
        print(f"{result['name']}: {kind}{warning}", file=sys.stderr)
