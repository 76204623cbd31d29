"""The part as triangles, in mm, quickly enough for a slider. Fillets are too small to show, and are left out.

Each distinct body is sent once, with the places where it stands.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import product

import numpy as np
from manifold3d import CrossSection, Manifold, OpType

from heatsink_cad.explore.state import Data
from heatsink_cad.geometry.features.drill import drill_outline_mm
from heatsink_cad.geometry.features.fan_bosses import Boss
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.outlines import Circle
from heatsink_cad.geometry.part import Clip, Hole, Part, Post
from heatsink_cad.geometry.sink import Fins, Sink
from heatsink_cad.profiles.profile import Profile

BEYOND = 1.0  # mm that a tool reaches past the metal
HOLE_SIDES, PIN_SIDES = 32, 20
TIP_ANGLES = np.radians([0, 22.5, 45, 67.5, 90])

Place = tuple[float, float, float]  # x, y, and a turn clockwise about z
ORIGIN: Place = (0.0, 0.0, 0.0)


def bodies_of(part: Part) -> list[Data]:
    sink, places = part.sink, defaultdict(list)
    for post in () if sink.parent else part.posts:
        at_origin = Post(0.0, 0.0, round(post.end - post.start, 9), round=post.round, rooted=post.rooted)
        places[at_origin].append(_place(post))
    posts = [(_post(sink, post), spots) for post, spots in places.items()]
    tools = [*map(_drill, part.holes), *([_channel(sink, part.clip)] if part.clip else [])]
    tools += [_box(*pocket.box_mm(sink.length, BEYOND)) for pocket in part.pockets]
    body = _bar(part.route.profile, sink.length) if part.route.profile else _core(sink)
    if sink.parent:
        from heatsink_cad.explore.shaped_mesh import shaped_metal

        body, fins = shaped_metal(part)
        posts = [(_union(fins), [ORIGIN])] * bool(fins)
    core = _union([body, *(_boss(sink, boss) for boss in part.bosses)])
    if part.underside:
        from heatsink_cad.explore.board_scene import feet_and_cuts

        feet, cuts = feet_and_cuts(part.underside, sink.top)
        core = _union([core - _union(cuts), *feet])
    if part.clip and not sink.base_thickness:  # a sunflower's channel notches its fins
        fins = [(body, *place) for body, spots in posts for place in spots]
        core += _union([fin.rotate((0, 0, -math.degrees(a))).translate((x, y, 0)) for fin, x, y, a in fins])
        posts = []
    return [_mesh(body, spots) for body, spots in [(core - _union(tools), [ORIGIN]), *posts]]


def _mesh(body: Manifold, places: Sequence[Place]) -> Data:
    mesh = body.to_mesh()
    return {
        "vertices": np.asarray(mesh.vert_properties, float)[:, :3].round(3).ravel().tolist(),
        "triangles": np.ravel(mesh.tri_verts).tolist(),
        "places": np.round(places, 4).ravel().tolist(),
    }


def _union(bodies: list[Manifold]) -> Manifold:
    return Manifold.batch_boolean(bodies, OpType.Add)


def _hull(rings: Iterable[tuple[np.ndarray, float]]) -> Manifold:
    """The convex hull of polygons in plan, each at its own z, in m."""
    return Manifold.hull_points(np.vstack([np.insert(points, 2, z, axis=1) for points, z in rings]) * TO_MM)


def _core(sink: Sink[Fins, float]) -> Manifold:
    """The base and the hub."""
    floor = sink.base_thickness
    bodies = [_hull([(sink.outline.points(), 0), (sink.floor.points(), floor)])] if floor else []
    if sink.hub and sink.fin_height:
        foot, top = Circle(sink.hub.diameter).points(), Circle(sink.hub.diameter - 2 * sink.lean).points()
        bodies.append(_hull([(foot, floor / 2), (foot, floor), (top, sink.height)]))
    return _union(bodies)


def _boss(sink: Sink[Fins, float], boss: Boss[float]) -> Manifold:
    foot, top = (Circle(boss.diameter + 2 * lean).points(HOLE_SIDES) for lean in (sink.lean, 0.0))
    bore = Circle(boss.screw.tap_drill).points(HOLE_SIDES)
    floor = float(sink.fins.floor_height(sink, boss.x, boss.y))
    column = _hull([(foot, floor / 2), (foot, floor), (top, sink.top)])
    hole = _hull([(bore, sink.top - boss.depth), (bore, sink.top + BEYOND / TO_MM)])
    return (column - hole).translate((boss.x * TO_MM, boss.y * TO_MM, 0))


def _bar(profile: Profile, length: float) -> Manifold:
    """The section as it is rated, without the holes, ears or pins of a solid that it came from."""
    section = CrossSection([np.array(ring) * TO_MM for ring in (profile.outline, *profile.voids)])
    along_z = section.extrude(length * TO_MM)
    return along_z.transform([[1, 0, 0, 0], [0, 0, -1, length * TO_MM / 2], [0, 1, 0, 0]])


def _box(low: tuple[float, ...], high: tuple[float, ...]) -> Manifold:
    return Manifold.cube(np.subtract(high, low)).translate(low)


def _place(post: Post) -> Place:
    """Where a post starts."""
    x, y, cos, sin = post.x * TO_MM, post.start * TO_MM, math.cos(post.angle), math.sin(post.angle)
    return x * cos + y * sin, y * cos - x * sin, post.angle


def _post(sink: Sink[Fins, float], post: Post) -> Manifold:
    """One that starts at the origin."""
    floor, height, tip = sink.base_thickness, sink.fin_height, sink.thickness / 2
    stations = [(sink.root_thickness / 2, 0.0), (tip, height)]  # half the thickness, and the height
    if sink.tip == "round" and floor:
        radius = min(tip, height)
        stations[1:] = [(tip * math.cos(a), height - radius * (1 - math.sin(a))) for a in TIP_ANGLES]
    if post.round:
        centre = np.array([0, post.y])
        return _hull((Circle(2 * half).points(PIN_SIDES) + centre, floor + up) for half, up in stations)
    start, start_slope = 0.0, sink.end_slope
    if post.rooted and sink.hub:  # its corners meet the hub's wall, which leans away
        radius = float(sink.hub.diameter) / 2
        start, start_slope = math.sqrt(max(radius**2 - stations[0][0] ** 2, 0)) - radius, -sink.slope
    ends = {up: (start + start_slope * up, post.end - sink.end_slope * up) for _, up in stations}
    return _hull((np.array([*product((-half, half), ends[up])]), floor + up) for half, up in stations)


def _drill(hole: Hole[float]) -> Manifold:
    section = CrossSection([drill_outline_mm(hole, BEYOND)])
    return section.revolve(HOLE_SIDES).translate((hole.x * TO_MM, hole.y * TO_MM, 0))


def _channel(sink: Sink[Fins, float], clip: Clip[float]) -> Manifold:
    outline = np.array(clip.outline(beyond=sink.fin_height + BEYOND / TO_MM)) * TO_MM
    anticlockwise = outline if clip.side == "fins" else outline[::-1]
    half = max(map(abs, sink.bounds[0])) * TO_MM + BEYOND
    along_z = CrossSection([anticlockwise.copy()]).extrude(2 * half)
    return along_z.transform([[0, 0, 1, -half], [1, 0, 0, 0], [0, 1, 0, 0]])
