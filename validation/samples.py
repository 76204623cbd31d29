"""CFD results as the still-air model sees them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from heatsink_cad.geometry.sink import Sink
from heatsink_cad.thermal.air import Air, air_at
from heatsink_cad.thermal.still_air import still_air
from heatsink_cad.thermal.still_air.accuracy import group_of
from validation.case import DATA, Case, read_records

HOLDOUT = DATA / "still-air-holdout.jsonl"


@dataclass(frozen=True)
class Sample:
    case: Case
    heat: float  # W, corrected for the grid
    sweep: str = ""  # cases that differ only in their count share a name

    @property
    def group(self) -> str:
        return group_of(sink_of(self.case), self.case.orientation)

    def error(self, predicted_heat: float) -> float:
        """In R_sa, as a fraction. Negative is optimistic."""
        return self.heat / predicted_heat - 1


def sink_of(case: Case) -> Sink:
    choices = {"family": case.family, "pin_shape": case.shape, "pin_layout": case.layout, "hub": case.hub}
    given: dict[str, Any] = {name: choice for name, choice in choices.items() if choice}
    return Sink(
        width=case.width / 1000,
        length=case.length / 1000,
        base_thickness=case.base / 1000,
        fin_height=case.height / 1000,
        thickness=case.thickness / 1000,
        count=float(case.count),
        rows=float(case.rows or 1),
        hub_diameter=case.hub_diameter / 1000,
        **given,
    )


def film_air(case: Case) -> Air:
    return air_at(case.ambient + 273.15 + case.rise / 2)


def model_heat(case: Case) -> float:
    """What the shipped model says that the case sheds, in W."""
    sink = sink_of(case)
    return float(
        still_air(sink, case.orientation).h(case.rise, film_air(case)) * sink.wetted_area * case.rise
    )


def holdout() -> list[Sample]:
    """Cases that were run apart from the campaign, and are in no fit."""
    records = read_records(HOLDOUT)
    return [
        Sample(case, case.rise / record["r_sa_k_w"], record.get("sweep", ""))
        for record, case in zip(records, map(Case.from_json, records), strict=True)
    ]
