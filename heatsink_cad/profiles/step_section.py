"""A near-extrusion from a STEP file: its section, its mounting face and its place in the sink's frame."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.choices import Choices, NoExtrusion
from heatsink_cad.profiles.faces import Face, choose_face, flat_faces, looks_in
from heatsink_cad.profiles.files import GivenFile
from heatsink_cad.profiles.left_out import left_out
from heatsink_cad.profiles.mesh import Mesh
from heatsink_cad.profiles.prisms import Prism, prisms_of
from heatsink_cad.profiles.profile import Solid
from heatsink_cad.profiles.section import check_limits
from heatsink_cad.profiles.step_plain import plain_mesh
from heatsink_cad.profiles.step_process import meshed
from heatsink_cad.profiles.step_text import UNTRIED, plain_step

# By judgement: where the core is this many times as wide as the best face at the side, or as the metal behind
# that face, the sources go on the end, as on the hub of a sunflower.
_HUB = 3.0
_MIN_HUB = 6.0  # mm
_SCREW_HOLE = 20.0  # mm round
_PROUD = 0.06  # mm
_NOTABLE = 0.05  # share of the surface
_USE_VERIFY = "Give it as `sink.solid`, and run `heatsink-cad verify`, which rates any shape by CFD."


@dataclass(frozen=True)
class Extrusion:
    prism: Prism
    faces: list[Face]
    face: Face
    why: str  # that face was chosen
    solid: Solid
    left_out: tuple[str, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


@lru_cache(maxsize=128)
def _examined(file: GivenFile, from_text: bool) -> tuple[Mesh, list[Prism]]:
    if from_text and (mesh := plain_mesh(plain_step(file.content))):
        UNTRIED.add(file.path)
    else:
        mesh = meshed(file.content)
    return mesh, [] if mesh.cavities else prisms_of(mesh)


def extrusion_of(file: GivenFile, choices: Choices, from_text: bool = True) -> Extrusion:
    """Raises NoExtrusion for a sound solid that is none, or whose sources go on its end."""
    mesh, prisms = _examined(file, from_text)
    if not prisms:
        cause = "it has a closed cavity" if mesh.cavities else "no one section runs along it"
        raise NoExtrusion(f"The solid is not an extrusion, nor nearly one: {cause}.", _USE_VERIFY)
    mounted = list(_mounted(prisms, choices))
    if not mounted:
        problem = "The solid is an extrusion, but its sources go on its end, which a section cannot describe."
        raise NoExtrusion(problem, f"{_USE_VERIFY} If they go on a side, give `mounting_face`.")
    # A plate with holes is an exact extrusion along them, but is not mounted by its edge.
    prism, faces, face, why = max(mounted, key=lambda each: each[0].length * _HUB > _core(each[0])[1])
    if from_text and not (prism.is_plain or mesh.faces.any()):  # only the kernel tells holes from walls
        return extrusion_of(file, choices, from_text=False)
    check_limits(prism.section, "Check the units with which it was exported.")
    omitted = left_out(mesh, prism)
    axis = "xyz"[int(np.abs(prism.frame[2]).argmax())]
    notes = [f"It is an extrusion along the file's {axis}, {prism.length:.4g} mm long."]
    change, warnings = prism.area_ratio - 1, []
    if omitted and abs(change) >= 0.005:
        side = "more" if change > 0 else "less"
        more = f"At its own length the part has {abs(change):.0%} {side} surface than its section"
        more += ", which the rating leaves out" if change > 0 else ", which the rating takes off evenly"
        if abs(change) > _NOTABLE:
            warnings.append(f"{more}. `verify` simulates the part itself, given as `sink.solid`.")
        else:
            notes.append(f"{more}.")
    solid = _placed(file, mesh, prism, face)
    placement = np.array(solid.placement)
    if omitted:
        corners = mesh.triangles @ placement[:, :3].T + placement[:, 3]
        _check_seat(corners, face, choices)
        warnings += _overhangs(corners, face, prism.length, choices)
    return Extrusion(prism, faces, face, why, solid, omitted, tuple(notes), tuple(warnings))


def _mounted(prisms: list[Prism], choices: Choices) -> Iterator[tuple[Prism, list[Face], Face, str]]:
    """Each way of seeing it as an extrusion that has a face for the sources at its side."""
    asked, refusals, found = choices.face, [], False
    for prism in prisms:
        if asked and abs(prism.frame[2] @ asked.direction) > 0.75:
            continue
        faces = flat_faces(prism.section, looks_in(prism.frame[:2]))
        try:
            face, why = choose_face(prism.section, faces, asked, choices.patches, "-z")
        except SpecError as refusal:
            refusals.append(refusal)
            continue
        if asked or not _has_hub(prism, face):
            found = True
            yield prism, faces, face, why
    if refusals and not found:  # the whole solid may have the face that its section lacks
        raise NoExtrusion(refusals[0].problem, refusals[0].remedy)


def _without_holes(area: shapely.Polygon) -> shapely.Polygon:
    return shapely.Polygon(area.exterior, [ring for ring in area.interiors if ring.length > _SCREW_HOLE])


def _core(prism: Prism) -> tuple[shapely.Point, float]:
    """Centre and diameter in mm of the largest circle in the metal, with screw holes filled."""
    radius = shapely.maximum_inscribed_circle(_without_holes(prism.section), 0.2)
    return shapely.get_point(radius, 0), 2 * radius.length


def _has_hub(prism: Prism, face: Face) -> bool:
    inward = shapely.LineString([face.centre - 0.05 * face.normal, face.centre - 1e4 * face.normal])
    behind = shapely.get_parts(inward.intersection(prism.section))
    depth = face.width if face.pieces[1:] else min(behind, key=shapely.Point(face.centre).distance).length
    centre, diameter = _core(prism)
    is_central = centre.distance(prism.section.centroid) < diameter / 4
    return bool(is_central and diameter > max(_MIN_HUB, _HUB * min(face.width, depth)))


def _check_seat(corners: np.ndarray, face: Face, choices: Choices) -> None:
    """Refuse metal that stands between a source and the section's face. `corners` are of the placed solid."""
    proud = corners[(corners[..., 2] < -_PROUD).all(axis=1)]
    on_face = [(each.x, each.y) for each in choices.patches if face.takes([each])]
    places = shapely.multipoints(on_face or [(0, 0)])
    wide = proud[np.ptp(proud[..., :2], axis=1).min(axis=1) > _PROUD]
    if shapely.intersects(shapely.polygons(wide[..., :2]), places).any():
        problem = (
            "The solid is nearly an extrusion, but the sources sit on a pedestal that its section lacks."
        )
        raise NoExtrusion(problem, _USE_VERIFY)


def _overhangs(corners: np.ndarray, face: Face, length: float, choices: Choices) -> list[str]:
    """A warning if a source lies over a notch or a pocket, where the section has metal."""
    flat = corners[(np.abs(corners[..., 2]) < _PROUD / 2).all(axis=1), :, :2]
    pieces = shapely.get_parts(shapely.union_all(shapely.make_valid(shapely.polygons(flat)), grid_size=1e-4))
    filled = [_without_holes(each) for each in pieces if isinstance(each, shapely.Polygon)]
    real = shapely.union_all(filled)
    plain = shapely.union_all([shapely.box(low, -length / 2, high, length / 2) for low, high in face.pieces])
    for patch in choices.patches:
        shifts = np.array(sorted(np.arange(-round(length / 2), round(length / 2) + 1.0), key=abs)) + patch.y
        left, right = patch.x - patch.width / 2, patch.x + patch.width / 2
        boxes = shapely.box(left, shifts - patch.length / 2, right, shifts + patch.length / 2)
        lost = (plain.intersection(boxes[0]).area - real.intersection(boxes[0]).area) / boxes[0].area
        if lost > _NOTABLE:
            best = shifts[shapely.area(shapely.intersection(real, boxes)).round(2).argmax()]
            remedy = f"It is best seated with `at: [{patch.x:g}, {best:g}]`."
            if not choices.movable:
                remedy = f"It is best seated {abs(best - patch.y):g} mm further along than the board puts it."
            return [
                f"{lost:.0%} of the source at [{patch.x:g}, {patch.y:g}] lies over a cut in the part's face, "
                f"where the rating takes it to touch. {remedy}"
            ]
    return []


def _placed(file: GivenFile, mesh: Mesh, prism: Prism, face: Face) -> Solid:
    across, up = face.along @ prism.frame[:2], -face.normal @ prism.frame[:2]
    rotation = np.array([across, np.cross(up, across), up])
    origin = np.append(face.centre, sum(prism.ends) / 2) @ prism.frame
    placement = np.column_stack([rotation, -rotation @ origin]).round(12) + 0.0
    corners = (mesh.triangles - origin) @ rotation.T
    in_face = (np.abs(corners[..., 2]) < 0.03).all(axis=1) & (mesh.normals @ up < -0.99)
    x, y, z = np.column_stack([corners.min(axis=(0, 1)), corners.max(axis=(0, 1))]).round(4) / 1e3 + 0.0
    length = round(prism.length, 4) / 1e3
    return Solid(
        file=file.path,
        placement=tuple(map(tuple, placement.tolist())),
        volume=mesh.volume * 1e-9,
        area=mesh.area * 1e-6,
        bounds=(tuple(x.tolist()), tuple(y.tolist()), tuple(z.tolist())),
        face_area=float(mesh.areas[in_face].sum()) * 1e-6,
        face_size=(round(face.width, 4) / 1e3, length),
        mounting_face=face.choice.looks,
        extruded_length=length,
    )
