"""Small KiCad boards for tests. In mm and degrees, in KiCad's own frame, where y points down.

    text = board([place(D2PAK, "Q1", 20, 15), place(can(8, 12), "C1", 40, 20, side="bottom"), *holes((4, 4))])

So Q1 is at x = 0.020, y = -0.015 of a `Board`.
"""

import math
from dataclasses import dataclass, replace

from heatsink_cad.boards.reading import read_board
from heatsink_cad.profiles.files import hold


@dataclass(frozen=True)
class Footprint:
    """As in a library: on the top, and not turned."""

    name: str
    shapes: tuple = ()  # (layer, corners) of closed outlines, or (layer, centre, radius)
    pads: tuple = ()  # (number, x, y, width, height, drill). With no number, the hole is not plated
    extra: str = ""  # written as it is
    ref: str = "REF**"
    value: str = ""
    at: tuple = (0, 0, 0)
    side: str = "top"
    nets: tuple = ()  # (pad number, name)


def box(left, top, right, bottom):
    return (left, top), (right, top), (right, bottom), (left, bottom)


def place(footprint, ref, x, y, angle=0, side="top", value="", nets=None, extra=""):
    changes = {"nets": tuple((nets or {}).items()), "extra": footprint.extra + extra}
    return replace(footprint, ref=ref, at=(x, y, angle), side=side, value=value, **changes)


def chip(width, length, name=None):
    """A leadless part, centred on its origin. Its name makes it a QFN, 0.9 high."""
    pads = tuple((str(i + 1), side * (width / 2 - 0.4), 0, 0.8, 0.5, 0) for i, side in enumerate((-1, 1)))
    body = box(-width / 2, -length / 2, width / 2, length / 2)
    return Footprint(name or f"QFN-32-1EP_{width}x{length}mm_P0.5mm", (("Fab", body),), pads)


def can(diameter, height):
    """An electrolytic capacitor on the surface, whose name states its height."""
    pads = ("1", -diameter / 3, 0, diameter / 3, 1.6, 0), ("2", diameter / 3, 0, diameter / 3, 1.6, 0)
    return Footprint(f"CP_Elec_{diameter}x{height}", (("Fab", (0, 0), diameter / 2),), pads)


def header(count):
    pads = tuple((str(i + 1), 0, 2.54 * i, 1.7, 1.7, 1.0) for i in range(count))
    body = box(-1.27, -1.27, 1.27, 2.54 * count - 1.27)
    return Footprint(f"PinHeader_1x{count:02}_P2.54mm_Vertical", (("Fab", body),), pads)


def holes(*places, diameter=3.2):
    pads = (("", 0, 0, diameter, diameter, diameter),)
    hole = Footprint(f"MountingHole_{diameter}mm", (("CrtYd", (0, 0), diameter + 0.25),), pads)
    return [place(hole, f"H{i + 1}", x, y) for i, (x, y) in enumerate(places)]


_THREE = tuple((str(i + 1), 2.54 * i, 0, 1.9, 2, 1.1) for i in range(3))
RESISTOR = Footprint(
    "R_0603_1608Metric",
    (("Fab", box(-0.8, -0.4, 0.8, 0.4)), ("CrtYd", box(-1.5, -0.75, 1.5, 0.75))),
    (("1", -0.8, 0, 0.8, 0.95, 0), ("2", 0.8, 0, 0.8, 0.95, 0)),
)
# The tab points to +x, and the plastic top is centred on (1.875, 0).
D2PAK = Footprint(
    "TO-263-2",
    (("Fab", box(-2.75, -5, 6.5, 5)), ("Fab", box(6.5, -5, 7.5, 5)), ("CrtYd", box(-8.3, -5.65, 8.3, 5.65))),
    (("1", -5.775, -2.54, 4.6, 1.1, 0), ("3", -5.775, 2.54, 4.6, 1.1, 0), ("2", 3.375, 0, 9.4, 10.8, 0)),
)
# The tab's face is y = -3.15, behind the leads.
TO_220_UPRIGHT = Footprint(
    "TO-220-3_Vertical",
    (("Fab", box(-2.46, -3.15, 7.54, 1.25)), ("Fab", box(-2.46, -3.15, 7.54, -1.88))),
    _THREE,
)
# Lying, with the hole at (2.54, -16.66).
TO_220_TAB_DOWN = Footprint(
    "TO-220-3_Horizontal_TabDown",
    (("Fab", box(-2.46, -13.06, 7.54, -3.81)), ("Fab", box(-2.46, -19.46, 7.54, -13.06))),
    (*_THREE, ("", 2.54, -16.66, 3.5, 3.5, 3.5)),
)
# Lying with the tab away from the board, and the hole at (2.54, 16.66). A screwdriver passes through.
TO_220_TAB_UP = Footprint(
    "TO-220-3_Horizontal_TabUp",
    (("Fab", box(-2.46, 3.81, 7.54, 13.06)), ("Fab", box(-2.46, 13.06, 7.54, 19.46))),
    (*_THREE, ("", 2.54, 16.66, 6.5, 6.5, 6.5)),
)
VERSIONS = {4: 4, 5: 20171130, 6: 20211014, 7: 20221018, 8: 20240108, 9: 20241229, 10: 20260206}
_LAYERS = {"B.SilkS": 36, "F.SilkS": 37, "Edge.Cuts": 44, "B.CrtYd": 46, "F.CrtYd": 47, "B.Fab": 48}
_LAYERS |= {"F.Fab": 49, "B.Mask": 38, "F.Mask": 39}


def board(parts=(), outline=box(0, 0, 60, 40), *, thickness=1.6, kicad=8, extra="", copper=("F.Cu", "B.Cu")):  # noqa: B008
    """The text of a .kicad_pcb, as that release of KiCad writes it. `extra` is written as it is."""
    names = sorted({name for part in parts for _, name in part.nets})
    back = 2 if kicad >= 9 else 31
    layers = [f"(0 {copper[0]} signal)", f"({back} {copper[1]} signal)"]
    layers += [f"({number} {name} user)" for name, number in _LAYERS.items()]
    lines = [
        f"(kicad_pcb (version {VERSIONS[kicad]}) {'(host pcbnew 5)' if kicad < 6 else '(generator pcbnew)'}",
        f"  (general (thickness {thickness}))",
        f"  (layers {' '.join(layers)})",
        *(f'  (net {i} "{name}")' for i, name in enumerate(["", *names]) if kicad < 10),
        *(_footprint(part, kicad, copper, names) for part in parts),
        *(f"  {line}" for line in _lines("gr", "Edge.Cuts", outline, kicad)),
        f"  {extra}",
        ")\n",
    ]
    return "\n".join(lines)


def write(path, *arguments, **keys):
    path.write_text(board(*arguments, **keys), encoding="utf-8")
    return path


def read(text, heights=None, step=None):
    """The `Board` of such a text. Heights are in mm, and `step` is a file's content."""
    given = {ref: height / 1e3 for ref, height in (heights or {}).items()}
    content = text.encode() if isinstance(text, str) else text
    return read_board(hold("test.kicad_pcb", content), given, step and hold("test.step", step))


def on_board(part, x, y):
    """Where a point of the library's footprint lands, in the board's frame, in mm."""
    at_x, at_y, angle = part.at
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    y = y if part.side == "bottom" else -y
    return at_x + x * cos - y * sin, -at_y + x * sin + y * cos


def _stroke(kicad):
    return "(width 0.1)" if kicad < 7 else "(stroke (width 0.1) (type solid))"


def _lines(prefix, layer, corners, kicad):
    return [
        f"({prefix}_line (start {a[0]:g} {a[1]:g}) (end {b[0]:g} {b[1]:g}) (layer {layer}) {_stroke(kicad)})"
        for a, b in zip(corners, [*corners[1:], *corners[:1]], strict=True)
    ]


def _footprint(part, kicad, copper, names):
    """KiCad stores a footprint on the bottom with its y already mirrored."""
    face, flip, layer = ("F", 1, copper[0]) if part.side == "top" else ("B", -1, copper[1])
    x, y, angle = part.at
    texts = {"reference": part.ref, "value": part.value or part.name}
    lines = [f'({"module" if kicad < 6 else "footprint"} "Test:{part.name}" (layer {layer})']
    lines.append(f"(at {x} {y} {angle})")
    for key, text in texts.items():
        start = f"fp_text {key}" if kicad < 8 else f'property "{key.title()}"'
        lines.append(f'({start} "{text}" (at 0 0) (layer {face}.Fab) (effects (font (size 1 1))))')
    for name, points, *radius in part.shapes:
        if radius:
            ends = f"(center {points[0]} {flip * points[1]}) (end {points[0] + radius[0]} {flip * points[1]})"
            lines.append(f"(fp_circle {ends} (layer {face}.{name}) {_stroke(kicad)})")
        else:
            where = name if name == "Edge.Cuts" else f"{face}.{name}"
            lines += _lines("fp", where, [(a, flip * b) for a, b in points], kicad)
    for number, a, b, width, height, drill in part.pads:
        kind = "smd rect" if not drill else "thru_hole rect" if number else "np_thru_hole circle"
        rest = f"(drill {drill}) (layers *.Cu *.Mask)" if drill else f"(layers {layer} {face}.Mask)"
        if net := dict(part.nets).get(number):
            rest += f' (net {names.index(net) + 1} "{net}")' if kicad < 10 else f' (net "{net}")'
        lines.append(
            f'(pad "{number}" {kind} (at {a:g} {flip * b:g} {angle}) (size {width} {height}) {rest})'
        )
    return "  " + "\n    ".join([*lines, part.extra]) + ")"
