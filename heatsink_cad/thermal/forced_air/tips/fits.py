"""The constants that were fitted to CFD, for plates and for pins."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from heatsink_cad.thermal.records import Fit, stored_fits

CONSTANTS = Path(__file__).with_name("constants.json")


@dataclass(frozen=True)
class TipsFit(Fit):
    """The errors of `Fit` are in the R_sa of an isothermal sink."""

    pressure: Mapping[str, float]  # mean, worst and nine_in_ten of the pressure drop's errors
    pattern: Mapping[
        str, Mapping[str, float]
    ]  # for each wave of the heat shed and felt, its features' weights
    pattern_error: float  # nine in ten: of what that pattern adds, over the resistance in the metal


def fits() -> dict[str, TipsFit]:
    return stored_fits(CONSTANTS, TipsFit)
