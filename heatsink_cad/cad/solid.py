"""The solid of a part, in mm, from the same layout that was rated."""

from dataclasses import replace

import cadquery as cq

from heatsink_cad.cad.fins import BUILDERS
from heatsink_cad.errors import StepError
from heatsink_cad.geometry.part import Part


def build_solid(part: Part) -> cq.Solid:
    """One valid solid. Raises StepError if the CAD kernel fails."""
    builder = BUILDERS[part.sink.family.name]
    try:
        if part.underside:
            from heatsink_cad.cad.bodies.underside import before_underside, with_underside

            solid = with_underside(builder.solid(before_underside(part)), part)
        else:
            solid = builder.solid(part)
    except StepError:
        raise
    except Exception as error:  # the kernel's exceptions share no base class but this
        reason = str(error) or type(error).__name__
        raise StepError(f"The CAD kernel could not build {part.name}: {reason}.") from error
    # A user's file may have small faults that do no harm. The checks of the exports find those that do.
    if not (part.given_solid or solid.isValid()):
        raise StepError(f"The CAD kernel made a faulty solid of {part.name}. Try a slightly different size.")
    return solid


def blank_of(part: Part) -> Part:
    """The part before any hole, clearing, channel or cross-cut: for an extrusion, a length of the bar."""
    sink = part.sink
    posts = BUILDERS[sink.family.name].blank_posts(part) if sink.count and sink.fin_height else []
    return replace(part, posts=tuple(posts), holes=(), clip=None, bosses=(), underside=None)
