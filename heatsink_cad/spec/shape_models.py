"""The keys under `sink.shape`. Values are in mm."""

from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

from heatsink_cad.spec import units
from heatsink_cad.spec.limits import MAX_CONTROLS, MAX_OUTLINE_CORNERS, MAX_SHAPED_POSTS
from heatsink_cad.spec.mistakes import Problem
from heatsink_cad.spec.range_types import Group, Several, millimetres
from heatsink_cad.spec.section import Block, Section, key, required
from heatsink_cad.spec.value_types import Quantity, Schema, Text, ValueType

_PLACE = millimetres(-2500, 2500)
_POINT = Group({"x": _PLACE, "y": _PLACE})
_TOP, _THICKNESS = millimetres(0.1, 2500), millimetres(0.05, 200)
_PIN = Group({"x": _PLACE, "y": _PLACE, "top": _TOP, "root": _THICKNESS, "tip": _THICKNESS})


def _controls(each: Quantity) -> Several:
    return Several(each, MAX_CONTROLS, "values")


class _Counted(Several):
    """A list that the report's inputs give by its length alone."""

    itemised = False

    def show(self, value: list[Any]) -> str:
        return f"{len(value)} {self.noun}"


@dataclass(frozen=True, eq=False)
class _Grid(ValueType):
    """Rows of one length. One row, or one value, may stand alone."""

    row: Several

    def read(self, raw: Any) -> list[list[float]]:
        if not (isinstance(raw, list) and any(isinstance(item, list) for item in raw)):
            return [self.row.read(raw)]
        rows: list[list[float]] = Several(self.row, MAX_CONTROLS, "rows").read(raw)
        for index, row in enumerate(rows):
            if len(row) != len(rows[0]):
                problem = f"This row has {len(row)} values, and the first has {len(rows[0])}."
                raise Problem(problem, "Give as many in each.", index)
        return rows

    def shortest(self, data: list[list[float]]) -> Any:
        return data if data[1:] else self.row.shortest(data[0])

    def show(self, value: list[list[float]]) -> str:
        low, high = (self.row.item.show(end(map(end, value))) for end in (min, max))
        return f"{len(value[0])} × {len(value)} values, from {low} to {high}"

    def schema(self) -> Schema:
        row = self.row.schema()
        rows = {"type": "array", "items": row["anyOf"][1], "minItems": 1, "maxItems": MAX_CONTROLS}
        return {"title": "mm; or a row of them, or a list of rows", "anyOf": [*row["anyOf"], rows]}


class ShapedFin(Section):
    synonyms: ClassVar = {"from": "start", "to": "end", "thickness": "root"}

    start: Annotated[list[float], _POINT] = required("Of its centre line, on the floor.")
    end: Annotated[list[float], _POINT] = required("Of the same line.")
    top: Annotated[list[float], _controls(_TOP)] = required(
        "Its tip, from the mounting face. A list runs smoothly from `start` to `end`."
    )
    root: Annotated[list[float], _controls(_THICKNESS)] = required("Thickness on the floor, likewise.")
    tip: Annotated[list[float] | None, _controls(_THICKNESS)] = key(
        "Thickness at the top, likewise.", absent="as at the root"
    )

    def check_length(self) -> None:
        if max(abs(one - other) for one, other in zip(self.start, self.end, strict=True)) < 0.05:
            raise Problem("This fin ends where it starts.", "Give it a length, or take it out.", "end")


class ShapedHub(Section):
    top: Annotated[float, _TOP] = required("From the mounting face.")
    diameter: Annotated[list[float], _controls(millimetres(0.5))] = required(
        "A list runs smoothly from the mounting face to the top."
    )


class Checked(Section):
    factor: Annotated[float, Quantity(units.RATIO, 0.2, 5)] = required(
        "On the fast model's convection, which then gives what CFD found."
    )
    conditions: Annotated[str, Text(40)] = required("A digest of the part and of what it was run in.")


class ShapeKeys(Section):
    synonyms: ClassVar = {"blades": "fins", "base_thickness": "base"}

    base: Annotated[list[list[float]] | None, _Grid(_controls(millimetres(0.1, 500)))] = key(
        "Thickness, as a smooth field: a row for each y from -y, with a value for each x.",
        absent="`base_thickness` all over",
    )
    outline: Annotated[list[Any] | None, _Counted(_POINT, MAX_OUTLINE_CORNERS, "corners")] = key(
        "Corners of the mounting face, within the sink's width and length.", absent="the regular part's"
    )
    diameter: Annotated[float | None, millimetres(2)] = key("Of a smaller round base, in place of `outline`.")
    draft: Annotated[float, Quantity(units.ANGLE, 0, 15)] = key(
        "Of the ends of the fins and the edge of the base.", 0.0
    )
    hub: Annotated[ShapedHub | None, Block(ShapedHub)] = key("A solid column on the axis, for radial fins.")
    fins: Annotated[list[ShapedFin] | None, _Counted(Block(ShapedFin), MAX_SHAPED_POSTS, "stretches")] = key(
        "Each unbroken stretch of fin."
    )
    round_pins: Annotated[list[Any] | None, _Counted(_PIN, MAX_SHAPED_POSTS, "pins")] = key(
        "Each round pin: its place, its top from the mounting face, and its diameter at root and tip."
    )
    square_pins: Annotated[list[Any] | None, _Counted(_PIN, MAX_SHAPED_POSTS, "pins")] = key(
        "Each square pin, likewise."
    )
    cfd: Annotated[Checked | None, Block(Checked)] = key("What `refine` found by CFD. It writes this itself.")

    def check_outline(self) -> None:
        self.at_most_one("outline", "diameter")
        corners = self.outline or []
        if 0 < len(corners) < 3:
            raise Problem("An outline needs three corners or more.", "Add some, or leave it out.", "outline")
        for index, (corner, before) in enumerate(zip(corners, [*corners[-1:], *corners], strict=False)):
            if max(abs(one - other) for one, other in zip(corner, before, strict=True)) < 0.05:
                remedy = "Take it out: the outline closes by itself."
                raise Problem("This corner repeats its neighbour.", remedy, "outline", index)
