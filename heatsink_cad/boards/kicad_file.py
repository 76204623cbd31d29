"""What a .kicad_pcb holds: its version, thickness, edges and footprints. In mm."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from heatsink_cad.boards.edges import Edge, Shape, shape_of
from heatsink_cad.boards.footprints import Footprint, FootprintReader
from heatsink_cad.boards.limits import MAX_PARTS, THICKNESS_MM
from heatsink_cad.boards.sexpr import RESTORE, BadValue, Document, Node, Unsupported, fields, number, text
from heatsink_cad.boards.shapes import KINDS, chain
from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.files import narrowed, other_format

NEWEST = 20260206  # the format of KiCad 10
_USUAL_THICKNESS = 1.6  # KiCad's own default
_GIVE = "Give the board's .kicad_pcb file."
_IMPORT = "Import it in KiCad's PCB editor, and save it as .kicad_pcb."
_OTHER_FILES = {
    rb"\(\s*kicad_sch|EESchema": ("a schematic", _GIVE),
    rb"\(\s*(footprint|module)": ("one footprint", _GIVE),
    rb"\(\s*export": ("a netlist", _GIVE),
    rb"\{": ("a project file or other JSON", _GIVE),
    rb"PCBNEW-BOARD": ("a board from before KiCad 4", "Open it in KiCad, and save it as .kicad_pcb."),
    rb"(?s)<\?xml.{,200}eagle": ("an Eagle board", _IMPORT),
    rb"\xd0\xcf\x11\xe0": ("a board of Altium or another program", _IMPORT),
    rb"ISO-10303": ("a STEP file", f"{_GIVE} A STEP file goes beside it, in `board.step`."),
    rb"G04|%FS|%TF": ("a Gerber file", _GIVE),
}
# As KiCad 4 to 8 number them.
_TECHNICAL = {
    36: "B.SilkS",
    37: "F.SilkS",
    44: "Edge.Cuts",
    46: "B.CrtYd",
    47: "F.CrtYd",
    48: "B.Fab",
    49: "F.Fab",
}
_LONG_NAMES = {
    f"{face}.{long}": f"{face}.{short}"
    for face in "FB"
    for long, short in (("Silkscreen", "SilkS"), ("Courtyard", "CrtYd"))
}


@dataclass(frozen=True, eq=False)
class Layout:
    version: int
    thickness: float
    shape: Shape
    footprints: list[Footprint]
    warnings: tuple[str, ...]


def layout_of(content: bytes) -> Layout:
    """Raises SpecError, with a line where there is one."""
    document = Document(_plain(content))
    header = {head: (start, end) for head, start, end in document.items("version", "general", "layers")}
    version, warnings = _version(document, header.get("version"))
    thickness = _thickness(document, header.get("general"))
    if thickness is None:
        warnings.append(f"The board states no thickness, so it is taken as {_USUAL_THICKNESS} mm.")
    layers = _renamed(document.node(*header["layers"]) if "layers" in header else [], version)
    items = list(document.items("footprint", "module"))
    if len(items) > MAX_PARTS:
        problem = f"Its {len(items):,} footprints are over the limit of {MAX_PARTS:,}."
        raise SpecError(problem, "Give one board of a panel.")
    reader, footprints, edges = FootprintReader(document, layers), [], _edges(document, layers)
    for _, start, end in items:
        with _within(document, start, end):
            footprints.append(footprint := reader.read(start, end))
        for points in footprint.drawing.layers.get("Edge.Cuts", ()):
            edges.append(Edge([footprint.placed(each) for each in points], start))
    shape = shape_of(edges, [each.at for each in footprints if each.drawing.pads], document.line)
    return Layout(version, thickness or _USUAL_THICKNESS, shape, footprints, (*warnings, *shape.warnings))


@contextmanager
def _within(document: Document, start: int, end: int) -> Iterator[None]:
    try:
        yield
    except BadValue as error:
        raise document.damage(error, start, end) from None


def _plain(content: bytes) -> bytes:
    """In UTF-8 with plain line ends and no comments, once it is known to be a board."""
    raw = content
    if b"\r" in content or not content.startswith(b"(k") or content.endswith((b"\0", b"\x1a")):
        content = narrowed(content)
    if content.startswith(b"#") or (b"#" in content and b"\n#" in content):
        content = re.sub(rb"(?m)^#.*", b"", content)
    if content.startswith(b"<<<<<<< ") or (b"<" in content and b"\n<<<<<<< " in content):
        line = content.count(b"\n", 0, content.find(b"<<<<<<< ")) + 1
        problem = "The file holds a merge conflict."
        raise SpecError(problem, "Resolve it, and open the board in KiCad to check it.", line=line)
    if not re.match(rb"\s*\(\s*kicad_pcb[\s(]", content):
        raise _no_board(raw, content.lstrip()[:400])
    if (hole := content.find(b"\0")) >= 0:
        problem = "The file is damaged: it holds zero bytes, as after a crash or a bad copy."
        raise SpecError(problem, RESTORE, line=content.count(b"\n", 0, hole) + 1)
    return content


def _no_board(raw: bytes, start: bytes) -> SpecError:
    if not start:
        return SpecError("The file is empty.", RESTORE)
    for pattern, (what, remedy) in _OTHER_FILES.items():
        if re.match(pattern, start):
            return SpecError(f"This is {what}.", remedy)
    if what := other_format(raw):
        return SpecError(f"This is {what}.", _GIVE)
    return SpecError("This is not a KiCad board: it does not start with `(kicad_pcb`.", _GIVE, line=1)


def _version(document: Document, span: tuple[int, int] | None) -> tuple[int, list[str]]:
    if span is None:
        raise SpecError("The file is damaged: it states no version.", RESTORE, line=1)
    with _within(document, *span):
        version = int(number(document.node(*span), limit=1e9))
    if version > NEWEST:
        return version, [
            f"The board's format, {version}, is newer than KiCad 10's. Check the parts' places in the report."
        ]
    return version, []


def _thickness(document: Document, span: tuple[int, int] | None) -> float | None:
    if span is None or not (node := fields(document.node(*span)).get("thickness")):
        return None
    with _within(document, *span):
        thickness = number(node)
    if not THICKNESS_MM[0] <= thickness <= THICKNESS_MM[1]:
        raise SpecError(
            "The board is {:g} mm thick, and must be from {:g} to {:g} mm.".format(thickness, *THICKNESS_MM),
            "Correct it in KiCad, under Board Setup.",
            line=document.line(document.content.find(b"thickness", span[0])),
        )
    return thickness


def _renamed(table: Node, version: int) -> dict[str, str]:
    """The standard name of each layer that is read, by the name that the file uses."""
    rows = {int(row[0]): row for row in table[1:] if isinstance(row, list) and str(row[0]).isdecimal()}
    names = {text(row) for row in rows.values()}
    standard = {15: "F.Cu", 0: "B.Cu"} if version < 4 else {0: "F.Cu", 31: "B.Cu"} | _TECHNICAL
    if version > 20240800:  # KiCad 9 numbers them anew
        standard = {0: "F.Cu", 2: "B.Cu"}
    renamed = {text(row, 3): text(row) for row in rows.values() if text(row, 3) not in (*names, "", "hide")}
    for index, name in standard.items():
        if index in rows and name not in names:
            renamed[text(rows[index])] = name
    return renamed | _LONG_NAMES


def _edges(document: Document, layers: dict[str, str]) -> list[Edge]:
    names = ["Edge.Cuts", *(name for name, standard in layers.items() if standard == "Edge.Cuts")]
    mention, edges = re.compile("|".join(map(re.escape, names)).encode()), []
    for head, start, end in document.items("gr_"):
        if head.startswith("gr_text") or not mention.search(document.content, start, end):
            continue
        node = document.node(start, end)
        found = fields(node)
        if text(found.get("layer")) in names:
            with _within(document, start, end):
                if head[3:] not in KINDS:
                    raise Unsupported(f"An edge of the board is a `{head}`", head)
                edges.append(Edge(chain(node, found), start))
    return edges
