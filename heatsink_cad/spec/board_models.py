"""The keys under `board`. Values are in the spec's bare units."""

from dataclasses import replace
from typing import Annotated, Any, ClassVar

from heatsink_cad.spec import limits, units
from heatsink_cad.spec.mistakes import Problem, quoted
from heatsink_cad.spec.mounting_models import HOLE_TYPE, POINT, SCREW
from heatsink_cad.spec.range_types import Several, Sides, WordOr, millimetres
from heatsink_cad.spec.section import Block, Section, key, required
from heatsink_cad.spec.sink_models import TEMPERATURE
from heatsink_cad.spec.typos import for_each
from heatsink_cad.spec.value_types import Quantity, Schema, Text, ValueType, choice, read_each

ANGLE = Quantity(units.ANGLE, -360, 360)
_HEIGHT = millimetres(0.05, 500, or_zero=True)
_SIZE = Sides({"x": millimetres(0.1), "y": millimetres(0.1)})
_PATH = Text(limits.MAX_TEXT)
_OF_A_FILE = ("side", "heights", "step", "leads", "outline", "at", "fins", "fins_from", "tab_holes")


class _Heights(ValueType):
    def read(self, raw: Any) -> dict[str, float]:
        if raw is not None and not isinstance(raw, dict):
            raise Problem(f"Expected refs with heights, not {quoted(raw)}.", "Write {U1: 2.1, C5: 12}.")
        raw = raw or {}
        return dict(zip(raw, read_each((ref, _HEIGHT, each) for ref, each in raw.items()), strict=True))

    def show(self, value: dict[str, float]) -> str:
        shown = (f"{ref.upper()} {_HEIGHT.show(height)}" for ref, height in value.items())
        return f"{len(value)} heights" if len(value) > 20 else ", ".join(shown)

    def schema(self) -> Schema:
        return {
            "title": "{ref: mm, ...}",
            "type": ["object", "null"],
            "additionalProperties": _HEIGHT.schema(),
        }


class _Direction(ValueType):
    named = choice(
        "direction",
        "x",
        "y",
        "normal",
        "parallel",
        normal=["perpendicular"],
        advice=for_each("vertical, horizontal, up", "Which way is up is `cooling.orientation`."),
    )

    def read(self, raw: Any) -> str | float:
        is_number = isinstance(raw, str) and raw.lstrip("+-−.")[:1].isdigit()
        return ANGLE.read(raw) if is_number else self.named.read(raw)

    def show(self, value: str | float) -> str:
        return value if isinstance(value, str) else ANGLE.show(value)

    def schema(self) -> Schema:
        named = self.named.schema()
        return {"title": f"{named['title']}; or an angle", "anyOf": [named, ANGLE.schema()]}


class BoardFile(Section):
    synonyms: ClassVar = {"path": "file"}

    file: Annotated[str, _PATH] = required("From the spec's folder.")
    sha256: Annotated[str | None, Text(64)] = key("Of the file, which is refused if it has changed.")


class _File(WordOr):
    def show(self, value: Any) -> str:
        return str(value.file if isinstance(value, BoardFile) else value)


_FILE = _File(_PATH, Block(BoardFile))


class KeepOut(Section):
    synonyms: ClassVar = {"ref": "name", "position": "at", "rotation": "angle", "outline": "corners"}

    name: Annotated[str | None, Text()] = key("What the report calls it.", absent="K1, K2 and so on")
    at: Annotated[list[float] | None, POINT] = key("Its centre, with `size` or `diameter`.")
    size: Annotated[list[float] | None, _SIZE] = key("Of a rectangle.")
    diameter: Annotated[float | None, millimetres(0.1)] = key("Of a round part.")
    corners: Annotated[list[list[float]] | None, Several(POINT, 200, "corners")] = key(
        "Of any other outline. It is taken as convex."
    )
    angle: Annotated[float | None, ANGLE] = key("Of a rectangle, anticlockwise.", absent="0")
    height: Annotated[float | None, millimetres(0.05, 500)] = key(
        "Above the board.", absent="it stays open from above, as a connector must"
    )

    def check_outline(self) -> None:
        self.at_most_one("size", "diameter", "corners")
        self.at_most_one("at", "corners")
        if not self.given("size", "diameter", "corners"):
            raise Problem("This keep-out has no outline.", "Give its `size`, `diameter` or `corners`.")
        if not self.given("at", "corners"):
            raise Problem("This key is missing.", "Add its centre, as `at: [x, y]`.", "at")

    def check_angle(self) -> None:
        if self.angle and self.given("diameter", "corners"):
            raise Problem("Only a rectangle has an angle.", "Remove it, or give `size`.", "angle")


class BoardHole(Section):
    synonyms: ClassVar = {"size": "screw", "thread": "screw", **for_each("position, positions", "at")}

    at: Annotated[list[list[float]], Several(POINT, limits.MAX_HOLES, "holes")] = required("Centres.")
    screw: Annotated[str | None, SCREW] = key("Its size.", absent="`board.screw`, else M3")
    boss: Annotated[float | None, millimetres(2, 50)] = key(
        "The largest diameter that the board has room for.", absent="twice the screw's"
    )


class Board(Section):
    synonyms: ClassVar = {
        **for_each("pcb, path, kicad_pcb, layout", "file"),
        **for_each("keepouts, keep_out, keepout, obstacles", "keep_outs"),
        **for_each("mounting_holes, bosses", "holes"),
        **for_each("gap, stand_off", "standoff"),
        **for_each("position, centre, center, origin", "at"),
        **for_each("fin_direction, direction, angle", "fins"),
        **for_each("model, stp", "step"),
        "height": "heights",
        "layer": "side",
    }

    file: Annotated[str | BoardFile | None, _FILE] = key(
        "A .kicad_pcb file. Places under `board` are then as KiCad shows them, with y downwards.",
        absent="each source has a `height`, and places are in the sink's frame",
    )
    side: Annotated[
        str | None, choice("side", "top", "bottom", top=["front", "F.Cu"], bottom=["back", "under", "B.Cu"])
    ] = key("Where the sink goes.", absent="that of the sources")
    heights: Annotated[dict[str, float] | None, _Heights()] = key(
        "Above the board. They override the STEP file and the footprints. 0 is a part that is not fitted."
    )
    step: Annotated[str | BoardFile | None, _FILE] = key(
        "The assembled board, from any layout tool: true heights, and a collision check."
    )
    clearance: Annotated[float, millimetres(0.05, 20)] = key("Between the metal and every other part.", 0.5)
    standoff: Annotated[float | None, millimetres(0.05, 200, or_zero=True)] = key(
        "From the board to the base, or to the edge of a sink behind upright parts.",
        absent="what clears the low parts",
    )
    leads: Annotated[float | None, millimetres(0.05, 50, or_zero=True)] = key(
        "How far leads stand out of the board, with their solder.", absent="what is usual for each part"
    )
    outline: Annotated[
        str | None, choice("outline", "board", "smaller", "free", board=["full"], smaller=["within"])
    ] = key(
        "`board` is all of it, `smaller` is searched within it, and `free` may overhang it.",
        absent="smaller, unless `sink` gives a size that overhangs",
    )
    at: Annotated[list[float] | None, POINT] = key("The centre of the sink's mounting face.", absent="chosen")
    fins: Annotated[str | float | None, _Direction()] = key(
        "The way of the sink's +y: KiCad's x or y, or anticlockwise from its x. "
        "Behind upright parts, `normal` or `parallel` to the board.",
        absent="the shorter way; behind upright parts normal, or parallel in forced air",
    )
    fins_from: Annotated[float | None, millimetres(0.5, 200, or_zero=True)] = key(
        "Behind upright parts: the fins begin this far from the board, to pass over its parts.",
        absent="0, unless there is little room behind the tabs",
    )
    holes: Annotated[
        list[str | BoardHole] | None,
        Several(WordOr(Text(), Block(BoardHole)), limits.MAX_HOLES, "holes", may_be_empty=True),
    ] = key(
        "The mounting holes that get bosses: `all`, `none`, their refs, or their places.",
        absent="those under the sink",
    )
    screw: Annotated[str | None, SCREW] = key("Of the bosses.", absent="the largest that passes each hole")
    tab_holes: Annotated[str | None, replace(HOLE_TYPE, names={**HOLE_TYPE.names, "none": ()})] = key(
        "For the screws of parts whose tabs touch the sink, unless a source has its own `hole`.",
        absent="tapped, or none with a clip",
    )
    keep_outs: Annotated[
        list[KeepOut] | None, Several(Block(KeepOut), limits.MAX_KEEP_OUTS, "keep-outs", may_be_empty=True)
    ] = key("What else stands on the board, and must be cleared.")
    size: Annotated[list[float] | None, _SIZE] = key(
        "Of a board with no file. It is centred on the sink.", absent="endless"
    )
    temperature: Annotated[float | None, TEMPERATURE] = key(
        "At which the board is held.", absent="it passes no heat"
    )

    def check_file(self) -> None:
        if self.given("file"):
            if self.given("size"):
                raise Problem("The file gives the board's size.", "Remove `size`.", "size")
        elif named := self.given(*_OF_A_FILE):
            remedy = "Add `file`. Without one, give each source's `at` and `height`, and list `keep_outs`."
            raise Problem("This key applies to a board's file.", remedy, named[0])
