"""The underside as a DXF in mm, as the mill sees it: in the drawing's U and V, with a layer a level."""

import io
import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import shapely
from ezdxf import path as dxf_path
from ezdxf import units, zoom
from ezdxf.document import Drawing
from ezdxf.filemanagement import new, read
from ezdxf.lldxf.const import DXFError
from shapely import Geometry

from heatsink_cad.cad.bodies.loops import Loop
from heatsink_cad.cad.bodies.prisms import loops_of
from heatsink_cad.cad.drawing.lettering import mm
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.drawing.underside_datum import UndersideDatum
from heatsink_cad.cad.dxf import add_loop, save_dxf
from heatsink_cad.cad.files import load, require
from heatsink_cad.cad.mesh import Mesh
from heatsink_cad.checks import Check
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.underside.regions import polygons
from heatsink_cad.geometry.underside.schedule import label_point

UNDERSIDE_SUFFIX = "-underside.dxf"
_COLOURS = {"BASE": 7, "PEDESTAL": 1, "BOSS": 3, "POCKET": 5, "HOLES": 4, "NOTE": 8}
_MIN_PROBED_MM2 = 0.5  # by judgement; a smaller face lies within the mesh's tolerance of its walls


def write_underside_dxf(subject: Subject, path: Path) -> tuple[Check, ...]:
    """Write it, read it back and return the checks that it passed."""
    datum = UndersideDatum.of(subject)
    document = new("R2000", units=units.MM)
    for layer, loop in _loops(subject, datum):
        if layer not in document.layers:
            document.layers.add(layer, color=_COLOURS[layer.partition("_")[0]])
        add_loop(document, loop, layer)
    seen = datum.seen(shapely.get_coordinates(datum.relief.base))
    low, high = seen.min(axis=0), seen.max(axis=0)
    document.layers.add("NOTE", color=_COLOURS["NOTE"])
    note = {"layer": "NOTE", "insert": (round(low[0], 3), round(low[1] - 5, 3))}
    document.modelspace().add_text(
        "UNDERSIDE, SEEN FROM THE DEVICES. DO NOT MIRROR", height=2, dxfattribs=note
    )
    zoom.center(document.modelspace(), ((low + high) / 2).round(3), (1.3 * (high - low)).round(3))
    save_dxf(document, path)
    return require(path, [check_underside_dxf(path, subject, datum)])


def _loops(subject: Subject, datum: UndersideDatum) -> Iterator[tuple[str, Loop]]:
    def outlines(layer: str, region: Geometry) -> Iterator[tuple[str, Loop]]:
        for piece in polygons(shapely.transform(region, lambda points: datum.seen(points) / TO_MM)):
            yield from ((layer, loop) for loop in loops_of(piece))

    def circle(at: tuple[float, float], diameter: float) -> Loop:
        u, v = datum.seen(at).round(7).tolist()
        return [(u + side * diameter * TO_MM / 2, v, 1.0) for side in (1, -1)]

    relief = datum.relief
    yield from outlines("BASE", relief.base)
    for pedestal in relief.pedestals:
        yield from outlines(_layer("PEDESTAL", pedestal.height), pedestal.outline)
    for boss in (boss for boss in relief.bosses if boss.height):
        yield _layer("BOSS", boss.height), circle(boss.at, boss.diameter)
    for pocket in relief.pockets:  # whole, so that the cutter runs out through an edge
        yield from outlines(_layer("POCKET", pocket.depth), pocket.outline)
    for hole in subject.part.holes:
        yield "HOLES", circle((hole.x, hole.y), hole.diameter)


def _layer(kind: str, size: float) -> str:
    """R2000 allows no point in a layer's name.

    >>> _layer("POCKET", 0.0025), _layer("BOSS", 0.004)
    ('POCKET_2_5', 'BOSS_4')
    """
    return f"{kind}_{mm(size, 3).replace('.', '_')}"


def check_underside_dxf(path: Path, subject: Subject, datum: UndersideDatum) -> Check:
    """Each face that the file leaves is probed on the solid, which finds a wrong level, place or hand."""
    name = "The underside DXF has the solid's levels"
    try:
        document = read(io.StringIO(load(path).decode("ascii", errors="replace")))
    except (DXFError, StopIteration, ValueError) as error:
        return Check(name, False, str(error) or "it ends early")
    faces = _faces(document)
    agreed = 0
    for z, face in faces:
        seen = np.multiply(label_point(shapely.transform(face, lambda points: points / TO_MM)), TO_MM)
        found = _lowest(subject.mesh, seen @ datum.facing[:2, :2] + datum.origin * TO_MM)
        agreed += abs(found - z) < 0.005 or _in_channel(
            subject, seen @ datum.facing[:2, :2] / TO_MM + datum.origin
        )
    return Check(name, 0 < agreed == len(faces), f"{agreed} of {len(faces)} faces, probed on the solid")


def _faces(document: Drawing) -> list[tuple[float, Geometry]]:
    """What is seen of each level, with its z in mm."""
    layers: dict[str, Geometry] = {}
    for entity in document.modelspace().query("LWPOLYLINE CIRCLE"):
        ring = shapely.Polygon([each.vec2 for each in dxf_path.make_path(entity).flattening(0.005)]).buffer(0)
        layer = entity.dxf.layer  # a loop within another is an island
        layers[layer] = layers[layer].symmetric_difference(ring) if layer in layers else ring
    left = layers.pop("BASE", shapely.Polygon()).difference(layers.pop("HOLES", shapely.Polygon()).buffer(1))
    levels = []
    for layer, region in layers.items():
        kind, _, size = layer.partition("_")
        levels.append((float(size.replace("_", ".")) * (1 if kind == "POCKET" else -1), region))
    found = []
    for z, region in [*sorted(levels, key=lambda each: -abs(each[0])), (0.0, left)]:
        face, left = left.intersection(region).buffer(-0.3), left.difference(region)
        found += [(z, piece) for piece in shapely.get_parts(face) if piece.area > _MIN_PROBED_MM2]
    return found


def _in_channel(subject: Subject, at: np.ndarray) -> bool:
    """A clip's channel across the underside is on the drawing, and not in this file."""
    clip = subject.part.clip
    return bool(clip and clip.side != "fins" and abs(at[1] - clip.y) < clip.reach)


def _lowest(mesh: Mesh, at: np.ndarray) -> float:
    """The z in mm of the lowest level face over a point in plan."""
    corners = mesh.corners[mesh.normals[:, 2] < -0.999]
    sides, offsets = np.roll(corners, -1, axis=1)[..., :2] - corners[..., :2], at - corners[..., :2]
    over = np.all(sides[..., 0] * offsets[..., 1] - sides[..., 1] * offsets[..., 0] <= 1e-9, axis=1)
    return float(corners[over, 0, 2].min(initial=math.inf))
