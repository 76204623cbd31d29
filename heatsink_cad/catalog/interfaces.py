"""Thermal interface materials."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from heatsink_cad.catalog.data import data_of

# What both faces of a layer add to its thickness over its conductivity, in K·m²/W.
# The paste's is from memory. The pad's is a judgement between five makers' impedances, each less its bulk
# (second-hand): 0.4 to 0.6 K·cm²/W for three soft pads, 1.5 for Sil-Pad K-10 and 5.3 for Sil-Pad 400.
CONTACTS: Mapping[str, float] = {"paste": 0.1e-4, "pad": 1e-4}
# By judgement: a thicker layer is a pad, and a poorer conductor is a plastic film.
_MAX_PASTE_THICKNESS = 0.1e-3
_MIN_PASTE_CONDUCTIVITY = 0.5
_GREASES = ("grease", "paste", "thermal grease", "thermal paste", "compound")
# Factors on an impedance at the two ends of its band. By judgement: a spec's own figure is trusted most.
GIVEN_SPREAD, _USUAL_SPREAD = (1 / 1.15, 1.15), (1 / 1.4, 1.4)
# All by judgement. A paste's bond line in m, and its conductivity in W/mK, where they are not given.
BOND_LINE, PASTE_CONDUCTIVITY = 0.05e-3, 1.0
USUAL_SQUEEZE, MAX_SQUEEZE = 0.35, 0.5  # of a soft pad: one that is named as it is bought, and any
MIN_SOFT_PAD = 0.3e-3  # m: a thinner sheet is reinforced, and hardly gives

Yielding = Literal["pad", "paste", "rigid"]  # it is squeezed; it flows; it does neither


@dataclass(frozen=True)
class Interface:
    name: str
    impedance: float  # K·m²/W, contact included
    source: str = ""
    insulating: bool | None = False  # electrically. None: the spec does not say
    aliases: tuple[str, ...] = ()
    thickness: float | None = None  # m
    spread: tuple[float, float] = GIVEN_SPREAD  # the lowest and highest impedance, over `impedance`
    kind: Yielding = "rigid"
    conductivity: float | None = None  # W/mK, of a layer that can fill a wider gap
    fitted: float | None = None  # m, where that is not `thickness`
    free_thickness: float | None = None  # m, of a soft pad as it is bought
    max_squeeze: float = MAX_SQUEEZE

    @property
    def gap(self) -> float:
        """Distance in m from the part to the sink: the layer as it is fitted."""
        return self.fitted or self.thickness or (BOND_LINE if self.kind == "paste" else 0.0)


def likely_layer(thickness: float, conductivity: float) -> str:
    """Which of CONTACTS a layer of this thickness, in m, and conductivity, in W/mK, is likely to be."""
    is_paste = thickness <= _MAX_PASTE_THICKNESS and conductivity >= _MIN_PASTE_CONDUCTIVITY
    return "paste" if is_paste else "pad"


def yielding(layer: str | None, thickness: float | None) -> Yielding:
    """How one of CONTACTS, of this thickness in m, takes up a tolerance."""
    if layer == "paste":
        return "paste"
    return "pad" if thickness and thickness >= MIN_SOFT_PAD else "rigid"


def _interface(name: str, row: Mapping[str, Any]) -> Interface:
    aliases = list(row["aliases"])
    for dry in row.get("greased", []):
        aliases += [f"greased {dry}", *(f"{dry}+{grease}" for grease in _GREASES)]
    thickness = row["thickness"] / 1e3 if "thickness" in row else None
    impedance = row["impedance_k_cm2_w"] / 1e4
    low, high = [end / 1e4 / impedance for end in row.get("spread_k_cm2_w", ())] or _USUAL_SPREAD
    kind, fitted = row.get("kind", "rigid"), row["fitted"] / 1e3 if "fitted" in row else None
    bought = thickness if kind == "pad" else None
    return Interface(
        name, impedance, row["source"], row["insulating"], tuple(aliases), thickness, (low, high),
        kind, row.get("conductivity"), round(bought * (1 - USUAL_SQUEEZE), 9) if bought else fitted, bought,
    )  # fmt: skip


INTERFACES: Mapping[str, Interface] = {name: _interface(name, row) for name, row in data_of(__file__).items()}
