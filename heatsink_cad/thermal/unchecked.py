"""How far to trust a shape, or a profile with a factor from CFD, where CFD has not seen it as it stands."""

from heatsink_cad.spec.design import Route
from heatsink_cad.thermal.records import Doubt

# Of h, by judgement: for a shape that CFD has not seen, and for one that it has seen with another heat load.
UNCHECKED_ERROR, OTHER_LOAD_ERROR = 0.1, 0.04


def doubt_about(route: Route) -> Doubt:
    """What it adds to the error of h. A profile's own model needs no factor, so it adds only words."""
    found, verify, noun = (
        route.cfd,
        "Check it with heatsink-cad verify.",
        "shape" if route.shape else "profile",
    )
    unchecked = f"CFD has not checked this {noun}"
    if found and found.same_air and found.same_load:
        return Doubt(0.0)
    if found and found.same_air:
        warning = f"{unchecked} with these sources, ambient, material and finish."
        return Doubt(OTHER_LOAD_ERROR, f"{warning} Its factor from CFD is kept, with a wider band. {verify}")
    if found:
        kept = "is kept only because it makes the part hotter" if found.applied < 1 else "is left out"
        unchecked += f" in these conditions, so its factor of {found.factor:.3g} {kept}"
    if not route.shape:
        return Doubt(0.0, f"{unchecked}. {verify}")
    rated = "Its convection is that of a regular sink of the same mean sizes, with a wider band."
    return Doubt(UNCHECKED_ERROR, f"{unchecked}. {rated} {verify}")
