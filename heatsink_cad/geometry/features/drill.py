"""The tool that cuts a hole, for the solid and for the live page's mesh."""

from heatsink_cad.geometry.features.holes import Hole


def drill_outline_mm(hole: Hole[float], beyond_mm: float) -> list[tuple[float, float]]:
    """Half its section as (radius, z) corners, carried `beyond_mm` past the metal."""
    radius, depth = hole.diameter * 1e3 / 2, hole.depth * 1e3
    if not hole.through:
        wall = [(radius, depth), (0.0, depth + hole.roof * 1e3)]
    elif not hole.recess_depth:
        wall = [(radius, depth + beyond_mm), (0.0, depth + beyond_mm)]
    else:
        mouth, seat = hole.recess_diameter * 1e3 / 2, depth - hole.recess_depth * 1e3
        # A countersink's cone runs on past the surface, by less than the room that is left for a driver.
        flare = (mouth - radius) / (depth - seat) if hole.type == "countersink" else 0.0
        shoulder = [] if flare else [(mouth, seat)]
        wall = [(radius, seat), *shoulder, (mouth + 0.2 * flare, depth + 0.2), (0.0, depth + 0.2)]
    mouth = min(hole.start, 0.0) * 1e3 - beyond_mm
    return [(0.0, mouth), (radius, mouth), *wall]
