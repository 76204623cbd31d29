"""A shaped part. The air meets it as it would the regular sink of the same mean sizes: its `Sink.regular`.

Conduction is solved on the shape itself. A factor from CFD, where the spec has one, corrects the convection.
"""

from typing import Any

from heatsink_cad.geometry.sink import Sink
from heatsink_cad.thermal.fins import MODELS
from heatsink_cad.thermal.fins.model import FinModel
from heatsink_cad.thermal.fins.shaped_conduction import ShapeCells
from heatsink_cad.thermal.surrogates import models_of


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
