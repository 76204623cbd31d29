"""A shaped part. The air meets it as it would the regular sink of the same mean sizes: its `Sink.regular`.

Conduction is solved on the shape itself. A factor from CFD, where the spec has one, corrects the convection.
"""

from typing import Any

from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.shape import Shape
from heatsink_cad.thermal.fins import MODELS
from heatsink_cad.thermal.fins.model import FinModel
from heatsink_cad.thermal.fins.shaped_conduction import ShapeCells
from heatsink_cad.thermal.records import Doubt
from heatsink_cad.thermal.surrogates import models_of

# Of h, by judgement: for a shape that CFD has not seen, and for one that it has seen with another heat load.
UNCHECKED_ERROR, OTHER_LOAD_ERROR = 0.1, 0.04


def _as_regular(name: str) -> Any:
    def answer(sink: Sink, *given: Any) -> Any:
        (model,) = models_of(sink.regular)
        return getattr(model, name)(sink.regular, *given)

    return answer


SHAPED_PART = FinModel(
    fitted_to="shaped",
    passages=_as_regular("passages"),
    conduction=ShapeCells(),
    core=_as_regular("core"),
    radiation_group=_as_regular("radiation_group"),
    cavity=_as_regular("cavity"),
    fouled=lambda sink, dust: MODELS[sink.regular.family.name].fouled(sink.regular, dust),
    blown=_as_regular("blown"),
)


def doubt_about(shape: Shape) -> Doubt:
    """What the shape adds to the error of its regular counterpart's h."""
    found, verify = shape.cfd, "Check it with heatsink-cad verify."
    if found and found.same_air and found.same_load:
        return Doubt(0.0)
    if found and found.same_air:
        warning = "CFD has not checked this shape with these sources, ambient, material and finish."
        return Doubt(OTHER_LOAD_ERROR, f"{warning} Its factor from CFD is kept, with a wider band. {verify}")
    if found:
        kept = "is kept only because it makes the part hotter" if found.applied < 1 else "is left out"
        warning = (
            f"CFD has not checked this shape in these conditions, so its factor of {found.factor:.3g} {kept}."
        )
    else:
        warning = "CFD has not checked this shape."
    rated = "Its convection is that of a regular sink of the same mean sizes, with a wider band."
    return Doubt(UNCHECKED_ERROR, f"{warning} {rated} {verify}")
