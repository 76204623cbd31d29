"""The design that holds a shape. It is read from its own spec, so resolved.yaml gives the very same part."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from heatsink_cad.geometry.part import Part
from heatsink_cad.geometry.shapes.parents import parent_sink
from heatsink_cad.geometry.shaping import shape_sink, spec_keys
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.loader import load_data
from heatsink_cad.spec.resolved import resolved_data
from heatsink_cad.spec.shape import Shape
from heatsink_cad.spec.shapes import conditions_of, shape_keys


def design_with(design: Design, part: Part, shape: Shape) -> Design:
    """The design with this shape, made by the part's route. `design` is that of the part's `Solution`.

    What CFD found of the shape is dropped: see `with_correction`. Raises SpecError for a size out of range.
    """
    route = replace(part.route, family=shape.parent.family, shape=None)
    parent = shape_sink(parent_sink(shape), design, route)
    return reloaded(design, resolved_data(design, spec_keys(parent, route) | {"shape": shape_keys(shape)}))


def with_correction(design: Design, factor: float) -> Design:
    """The shaped design, with the factor on convection that CFD found for it as it stands."""
    data = design.origin.data
    found = {"factor": round(factor, 5), "conditions": conditions_of(design, data)}
    return reloaded(
        design, {**data, "sink": {**data["sink"], "shape": {**data["sink"]["shape"], "cfd": found}}}
    )


def reloaded(design: Design, data: Mapping[str, Any]) -> Design:
    """The design that the data gives. Its errors still name the user's file."""
    new = load_data(data, design.name)
    return replace(new, origin=replace(new.origin, file=design.origin.file, lines=design.origin.lines))
