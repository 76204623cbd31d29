"""A footprint as the file has it.

What it draws is in mm, as x + iy, seen from its own side of the board with y up: as in its library.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from heatsink_cad.boards.sexpr import (
    WORD,
    BadValue,
    Document,
    Node,
    Unsupported,
    decoded,
    fields,
    number,
    parse,
    point,
    text,
    unquoted,
)
from heatsink_cad.boards.shapes import KINDS, Box, angle_of, chain, circle, hull, rectangle, turn

_DRAWN = {f"fp_{kind}" for kind in KINDS} | {"fp_ellipse", "fp_ellipse_arc"}
_IDENTITIES = re.compile(rb"\(uuid [^()]*+\)"), re.compile(rb"\(tstamp [^()]*+\)")
_WIRING = re.compile(rb'\((?:net|pinfunction|pintype) (?:[^()"]++|"[^"\\\n]*+")*+\)')
_PAD_PLACE = re.compile(rb"(\(at [^\s()]+ [^\s()]+)((?: -?\d+(?:\.\d+)?)?)(?=\))")
_NET = re.compile(rb"\(\s*net\s")
_WANTED = re.compile(rb'\(\s*\w+\s+"?(?:reference|value|height|dnp|config)["\s]', re.IGNORECASE)
_NOISY = re.compile(rb"(\d+\.\d{5,})")
_NOISE = re.compile(rb"\.\d{5}")  # far quicker to look for, since it starts with a fixed byte
_WORDS = re.compile(rf"\(\s*\w+\s+({WORD})(?:\s+locked(?=\s+\"))?(?:\s+({WORD}))?".encode())
_NOT_FITTED = re.compile(
    r"(?<![a-z0-9])(dn[pfi]|do.?not.?(fit|place|populate)|not.?fitted|no.?(fit|pop))(?![a-z0-9])"
)


@dataclass(frozen=True)
class Pad:
    number: str
    at: complex
    size: tuple[float, float]
    corners: list[complex]
    drill: float  # its lesser width. 0 on the surface
    plated: bool


@dataclass(eq=False)
class Drawing:
    """Shared by the footprints that differ only in their places and names."""

    pads: list[Pad] = field(default_factory=list)  # those with copper or a hole
    layers: dict[str, list[list[complex]]] = field(default_factory=dict)  # Fab, CrtYd, SilkS, Edge.Cuts

    def points(self, layer: str) -> list[complex]:
        return [each for points in self.layers.get(layer, ()) for each in points]

    @cached_property
    def lands(self) -> list[complex]:
        """The convex hull of the pads."""
        return hull(corner for pad in self.pads for corner in pad.corners)

    @cached_property
    def pins(self) -> list[Pad]:
        """The pads that take a lead through the board: no thermal via, and no screw."""
        surface = {pad.number for pad in self.pads if not pad.drill}
        return [
            pad
            for pad in self.pads
            if pad.plated and pad.drill >= 0.45 and not (pad.number in surface and pad.drill < 0.65)
        ]

    @cached_property
    def extent(self) -> Box:
        drawn = (each for layer in ("Fab", "CrtYd", "SilkS") for each in self.points(layer))
        return Box.of([*self.lands, *drawn] or [0j])


@dataclass(frozen=True, eq=False)
class Footprint:
    ref: str
    value: str
    library: str
    name: str
    description: str
    model: str  # the file name of its 3D model
    stated_height: str  # a property that some libraries have
    on_top: bool
    at: complex  # in the board's frame
    angle: float  # degrees
    fitted: bool
    drawing: Drawing
    pad_text: tuple[bytes, ...]
    line: int

    def placed(self, place: complex) -> complex:
        """A point of its drawing, in the board's frame."""
        return self.at + self.turned(place)

    def turned(self, direction: complex) -> complex:
        return self._heading * (direction if self.on_top else direction.conjugate())

    @cached_property
    def _heading(self) -> complex:
        return turn(self.angle)

    @cached_property
    def nets(self) -> Mapping[str, str]:
        """By pad number. KiCad 10 writes a net's name alone, and earlier ones its number first."""
        nets = ((pad, _words(pad, match.start())) for pad in self.pad_text if (match := _NET.search(pad)))
        return {
            _words(pad, 0)[0]: name or first for pad, (first, name) in nets if name or first not in ("", "0")
        }


class FootprintReader:
    def __init__(self, document: Document, layers: Mapping[str, str]) -> None:
        """`layers` gives the standard name of each that was renamed."""
        self._document, self._layers = document, layers
        self._drawings: dict[object, Drawing] = {}
        self._place, self._line = 0, 1

    def read(self, start: int, end: int) -> Footprint:
        """In the order of the file. Raises BadValue."""
        content = self._document.content
        self._line += content.count(b"\n", self._place, start)
        self._place = start
        drawn, pads, found, texts = [], [], {}, {}
        for head, first, last in self._document.children(start, end):
            if head == "pad":
                pads.append(content[first:last])
            elif head in _DRAWN:
                drawn.append(content[first:last])
            elif head in ("property", "fp_text"):
                if _WANTED.match(content, first):
                    label, value = _words(content, first)
                    texts[label.lower()] = value
            elif head in ("layer", "descr", "model"):
                texts[f"({head}"] = _words(content, first)[0]
            elif head in ("at", "transform", "attr", "dnp"):
                found[head] = self._document.node(first, last)
        layer = self._layers.get(texts.get("(layer", "F.Cu"), texts.get("(layer", "F.Cu"))
        if layer not in ("F.Cu", "B.Cu"):
            raise BadValue(f"a footprint is on {layer[:40]}, which is neither face of the board", "(layer")
        at, angle = _place_of(found)
        shapes = b"".join(drawn) + _WIRING.sub(b"", b"".join(pads))
        for identity in _IDENTITIES:
            shapes = identity.sub(b"", shapes)
        key = layer, *_unturned(shapes, angle)
        if key not in self._drawings:
            self._drawings[key] = self._drawing(shapes, layer == "F.Cu", angle)
        library, _, name = _words(content, start)[0].rpartition(":")
        return Footprint(
            ref=texts.get("reference", "").strip(),
            value=texts.get("value", ""),
            library=library,
            name=name,
            description=texts.get("(descr", ""),
            model=re.split(r"[/\\]", texts.get("(model", ""))[-1],
            stated_height=texts.get("height", ""),
            on_top=layer == "F.Cu",
            at=at,
            angle=angle,
            fitted=_is_fitted(found, texts),
            drawing=self._drawings[key],
            pad_text=tuple(pads),
            line=self._line,
        )

    def _drawing(self, content: bytes, on_top: bool, angle: float) -> Drawing:
        """KiCad stores a footprint on the bottom mirrored in y, and a pad's angle as on the board."""
        drawing = Drawing()
        for node in parse(content):
            found = fields(node)
            if node[0] == "pad":
                if pad := self._pad(node, found, on_top, angle):
                    drawing.pads.append(pad)
                continue
            layer = self._layers.get(name := text(found.get("layer")), name)
            layer = layer.removeprefix("F." if on_top else "B.")
            if layer == "Edge.Cuts" and node[0][3:] not in KINDS:
                raise Unsupported(f"An edge of the board is a `{node[0]}`", node[0])
            if layer in ("Fab", "CrtYd", "SilkS", "Edge.Cuts") and node[0][3:] in KINDS:
                points = chain(node, found)
                drawing.layers.setdefault(layer, []).append(points if on_top else _mirrored(points))
        return drawing

    def _pad(self, node: Node, found: dict[str, Node], on_top: bool, angle: float) -> Pad | None:
        kind, hole = text(node, 2), found.get("drill", [])
        widths = [number(hole, i) for i in range(1, len(hole)) if type(hole[i]) is str and hole[i] != "oval"]
        drill = min(widths, default=0.0) if kind.endswith("thru_hole") else 0.0
        layers = (unquoted(word) for word in found.get("layers", ())[1:] if type(word) is str)
        if not (drill or any(self._layers.get(name, name).endswith(".Cu") for name in layers)):
            return None  # an opening in the paste or the mask
        at, size = point(found, "at", "pad"), point(found, "size", "pad")
        width, length = abs(size.real), abs(size.imag)
        heading = turn(angle_of(found["at"], 3) - angle)
        centre = at + heading * point(fields(hole), "offset", "drill") if "offset" in fields(hole) else at
        if text(node, 3) == "circle" and width > 2:
            corners = circle(centre, width / 2)[:-1]
        else:
            corners = rectangle(centre, width, length, heading)
        for shape in found.get("primitives", ())[1:]:
            if type(shape) is list and str(shape[0])[3:] in KINDS:
                corners += [centre + heading * each for each in chain(shape, fields(shape))]
        if not on_top:
            at, corners = at.conjugate(), _mirrored(corners)
        return Pad(text(node), at, (width, length), corners, drill, kind != "np_thru_hole")


def _unturned(shapes: bytes, angle: float) -> tuple[bytes, tuple[float, ...]]:
    """The text and the pads' own angles, which are the same however the footprint is turned."""
    pieces = _PAD_PLACE.split(shapes)
    turns = {word: round(float(word or 0) - angle, 4) % 360 for word in set(pieces[2::3])}
    angles = tuple(map(turns.__getitem__, pieces[2::3]))
    del pieces[2::3]
    shapes = b"".join(pieces)
    if angle % 90 and _NOISE.search(shapes):  # KiCad 7 and later turn points back, and miss by a nanometre
        pieces = _NOISY.split(shapes)
        pieces[1::2] = [b"%.8g" % round(float(word), 4) for word in pieces[1::2]]
        shapes = b"".join(pieces)
    return shapes, angles


def _mirrored(points: list[complex]) -> list[complex]:
    return [each.conjugate() for each in points]


def _words(content: bytes, start: int) -> tuple[str, str]:
    """The two after a list's head."""
    match = _WORDS.match(content, start)
    return (unquoted(decoded(match[1])), unquoted(decoded(match[2] or b""))) if match else ("", "")


def _place_of(found: dict[str, Node]) -> tuple[complex, float]:
    """After KiCad 10, `transform` stands for `at`."""
    if "transform" in found:
        parts = fields(found["transform"])
        if "scale" in parts and point(parts, "scale", "transform") != 1 - 1j:
            raise Unsupported("A footprint is scaled", "(scale")
        return point(parts, "translate", "transform"), angle_of(parts.get("rotate", []), 1)
    return (point(found, "at", "footprint"), angle_of(found["at"], 3)) if "at" in found else (0j, 0.0)


def _is_fitted(found: dict[str, Node], texts: dict[str, str]) -> bool:
    """KiCad 8 has a flag. Before it, people wrote DNP in the value or in a field."""
    if "dnp" in found.get("attr", ()) or ("dnp" in found and text(found["dnp"]) != "no"):
        return False
    if texts.get("dnp", "").lower() in ("1", "x", "y", "yes", "true", "dnp"):
        return False
    return not _NOT_FITTED.search(f"{texts.get('value', '')} {texts.get('config', '')}".lower())
