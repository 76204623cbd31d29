"""The design that holds a shape. It is read from its own spec, so resolved.yaml gives the very same part."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from heatsink_cad.catalog.families import PROFILE
from heatsink_cad.geometry.millimetres import in_mm
from heatsink_cad.geometry.part import Part
from heatsink_cad.geometry.shapes.extrusion import section_of
from heatsink_cad.geometry.shapes.limits import shape_limits
from heatsink_cad.geometry.shapes.parents import parent_sink
from heatsink_cad.geometry.shapes.rules import faults
from heatsink_cad.geometry.shaping import shape_sink
from heatsink_cad.geometry.spec_keys import spec_keys
from heatsink_cad.profiles.profile import Profile
from heatsink_cad.spec.corrections import conditions_of, keys_of
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.loader import load_data
from heatsink_cad.spec.resolved import profile_entry, resolved_data, route_keys
from heatsink_cad.spec.shape import Shape
from heatsink_cad.spec.shapes import shape_keys


def design_with(design: Design, part: Part, shape: Shape) -> Design:
    """The design with this shape, made by the part's route. `design` is that of the part's `Solution`.

    What CFD found of the shape is dropped: see `with_correction`. Raises SpecError for a size out of range.
    """
    route = replace(part.route, family=shape.parent.family, shape=None)
    parent = shape_sink(parent_sink(shape), design, route)
    return reloaded(design, resolved_data(design, spec_keys(parent, route) | {"shape": shape_keys(shape)}))


def extruded_design(design: Design, part: Part, shape: Shape) -> Design:
    """As `design_with`, but straight extruded fins come out as a profile that needs a new die.

    They stay a shape where a profile could not serve: under a fan on the tips, or fitted to a board.
    Raises SpecError if such a shape cannot exist, or has more than one section.
    """
    shaped, sink = design_with(design, part, shape), part.sink
    is_bar = sink.extruded and not (sink.axial or shape.pins)
    if not is_bar or design.underside or "tips" in design.cooling.inlets:
        return shaped
    for rule in faults(shape, shape_limits(design, part)):
        if rule.hard or rule.name.startswith(("not one section", "extrusion cannot")):
            raise shaped.origin.error(rule.key, rule.problem(), rule.remedy())
    entry = profile_entry(Profile(f"{design.name}-section", section_of(shape, sink.fillet), new_die=True))
    keys = route_keys(part.route) | {"family": PROFILE.name, "profile": [entry], "length": in_mm(sink.length)}
    return reloaded(design, resolved_data(design, keys))


def with_correction(design: Design, factor: float) -> Design:
    """The design of one shape or profile, with the factor on convection that CFD found for it."""
    data, (route,) = design.origin.data, design.sink.routes
    found = {"factor": round(factor, 5), "conditions": conditions_of(design, route, data)}
    keys = keys_of(route, data) | {"cfd": found}
    return reloaded(
        design, {**data, "sink": data["sink"] | ({"shape": keys} if route.shape else {"profile": [keys]})}
    )


def reloaded(design: Design, data: Mapping[str, Any]) -> Design:
    """The design that the data gives. Its errors still name the user's file."""
    new = load_data(data, design.name)
    return replace(new, origin=replace(new.origin, file=design.origin.file, lines=design.origin.lines))
