"""Types of value that are made of others: pairs, lists and ranges."""

import re
from dataclasses import dataclass
from typing import Any, ClassVar

from heatsink_cad.spec import limits, units
from heatsink_cad.spec.mistakes import Mistakes, Problem, either, printable, quoted
from heatsink_cad.spec.numerals import split_number
from heatsink_cad.spec.section import Block, Section
from heatsink_cad.spec.typos import for_each, meant_by
from heatsink_cad.spec.value_types import Quantity, Schema, ValueType, read_each

_TIMES = re.compile(r" ?[xX×*] ?| by ")
_RANGE_WORDS = {
    **for_each("min, minimum, from, start, low", "min"),
    **for_each("max, maximum, to, up_to, stop, high", "max"),
    **for_each("step, increment", "step"),
}


def _comma_problem(run: tuple[str, ...]) -> Problem:
    return Problem(
        f"{quoted(','.join(run))} is ambiguous: in a list, a comma could mark decimals or part two values.",
        f"Write {printable('.'.join(run[:2]))} for one value, or {printable(', '.join(run[:2]))} for two.",
    )


def _check_commas(numbers: Any) -> None:
    """`[10,20,30]` and `[1.5,2]` can only be lists. `[1,5]` and `[1,5,2,5]` could be decimals."""
    for run in getattr(numbers, "runs", ()):
        if any("." in item for item in run):
            continue
        values = [split_number(item)[0] for item in run]
        if len(run) == 2 or sorted(set(values)) not in (values, values[::-1]):
            raise _comma_problem(run)


@dataclass(frozen=True, eq=False)
class Group(ValueType):
    """A fixed number of values, such as [x, y]. Lengths may also be written `10 x 15 mm`."""

    parts: dict[str, Quantity]

    def read(self, raw: Any) -> list[float]:
        if isinstance(raw, str) and len(pieces := _TIMES.split(raw)) > 1:
            unit = split_number(pieces[-1])[1]
            raw = [piece if split_number(piece)[1] else f"{piece} {unit}" for piece in pieces]
        if isinstance(raw, dict) and set(raw) == set(self.parts):
            return read_each((name, kind, raw[name]) for name, kind in self.parts.items())
        runs = getattr(raw, "runs", ())
        if not isinstance(raw, list) or len(raw) != len(self.parts):
            if runs and len(raw) > len(self.parts):
                raise _comma_problem(runs[0])
            found = str(len(raw)) if isinstance(raw, list) else quoted(raw)
            raise Problem(f"Expected {len(self.parts)} values, not {found}.", f"Write {self._as_written}.")
        return read_each((i, kind, raw[i]) for i, kind in enumerate(self.parts.values()))

    @property
    def _as_written(self) -> str:
        return f"[{', '.join(self.parts)}]"

    def show(self, value: list[float]) -> str:
        shown = (kind.show(part) for kind, part in zip(self.parts.values(), value, strict=True))
        return f"({', '.join(shown)})"

    def schema(self) -> Schema:
        bare = ", ".join(dict.fromkeys(kind.measure.bare for kind in self.parts.values()))
        return {
            "title": f"{self._as_written} in {bare}",
            "type": ["array", "string"],
            "items": [kind.schema() for kind in self.parts.values()],
            "minItems": len(self.parts),
            "maxItems": len(self.parts),
            "pattern": _TIMES.pattern,
        }


class Sides(Group):
    """The two sides of a rectangle. One length alone is a square's."""

    def read(self, raw: Any) -> list[float]:
        if isinstance(raw, str) and not _TIMES.search(raw):
            return [kind.read(raw) for kind in self.parts.values()]
        return super().read(raw)

    def schema(self) -> Schema:
        both = super().schema()
        side = next(iter(self.parts.values())).schema()
        return {"title": f"{both['title']}; or a square's side", "anyOf": [both, side]}


@dataclass(frozen=True, eq=False)
class Several(ValueType):
    """A list. One item may stand alone."""

    item: ValueType
    max_items: int = 20
    noun: str = "items"
    may_be_empty: bool = False
    itemised: ClassVar[bool] = True  # whether a report lists the keys of each item

    def read(self, raw: Any) -> list[Any]:
        if self.may_be_empty and raw in (None, []):
            return []
        if raw == [] or (raw is None and isinstance(self.item, Block | Group)):
            raise Problem("This list is empty.", "Add at least one item.")
        if not isinstance(raw, list) or (isinstance(self.item, Group) and self._is_one_group(raw)):
            mistakes = Mistakes()
            alone = mistakes.read(self.item.read, raw)
            mistakes.raise_any(None if alone is None else [alone])
            return [alone]
        if len(raw) > self.max_items:
            raise Problem(f"{len(raw):,} is over the limit of {self.max_items:,} {self.noun}.", "List fewer.")
        return read_each((index, self.item, item) for index, item in enumerate(raw))

    @staticmethod
    def _is_one_group(raw: list[Any]) -> bool:
        return all(isinstance(item, str) and not _TIMES.search(item) for item in raw)

    def shortest(self, data: list[Any]) -> Any:
        return data[0] if len(data) == 1 and not isinstance(self.item, Block | Group) else data

    def show(self, value: list[Any]) -> str:
        return f"{len(value)} {self.noun}" if len(value) > 20 else ", ".join(map(self.item.show, value))

    def schema(self) -> Schema:
        item, fewest = self.item.schema(), 0 if self.may_be_empty else 1
        listed = {"type": "array", "items": item, "minItems": fewest, "maxItems": self.max_items}
        compound = isinstance(self.item, Block | Group)
        title = f"a list of {item['title']}" if compound else f"{item['title']}; or a list"
        return {"title": title, "anyOf": [item, listed, *([{"type": "null"}] if self.may_be_empty else [])]}


class Points(Several):
    """One point, or a list of them."""

    def shortest(self, data: list[Any]) -> Any:
        return data[0] if len(data) == 1 else data

    def schema(self) -> Schema:
        return super().schema() | {"title": f"{self.item.schema()['title']}; or a list of them"}


@dataclass(frozen=True, eq=False)
class Table(ValueType):
    """Rows of numbers: a list of rows, or a list for each column, as a data sheet prints them."""

    row: Group
    max_rows: int
    noun: str

    @property
    def _rows(self) -> Several:
        return Several(self.row, self.max_rows, self.noun)

    @property
    def _columns(self) -> dict[str, Several]:
        return {name: Several(kind, self.max_rows, self.noun) for name, kind in self.row.parts.items()}

    def read(self, raw: Any) -> list[list[float]]:
        if not isinstance(raw, dict):
            return self._rows.read(raw)
        names = either(self._columns, "and")
        if set(raw) != set(self._columns):
            example = ", ".join(f"{name}: [...]" for name in self._columns)
            raise Problem(f"Expected the keys {names}.", f"Write {{{example}}}, or a list of rows.")
        for column in raw.values():
            _check_commas(column)
        columns = read_each((name, kind, raw[name]) for name, kind in self._columns.items())
        if len(set(map(len, columns))) > 1:
            lengths = either((str(len(column)) for column in columns), "and")
            raise Problem(f"{names} have {lengths} values.", "Give as many of each.")
        return [list(row) for row in zip(*columns, strict=True)]

    def show(self, value: list[list[float]]) -> str:
        return self._rows.show(value)

    def schema(self) -> Schema:
        rows, columns = self._rows.schema(), {name: kind.schema() for name, kind in self._columns.items()}
        by_column = {
            "type": "object",
            "properties": columns,
            "required": list(columns),
            "additionalProperties": False,
        }
        title = f"{rows['title']}; or {{{', '.join(columns)}}}, each a list"
        return {"title": title, "anyOf": [*rows["anyOf"], by_column]}


@dataclass(frozen=True, eq=False)
class WordOr(ValueType):
    """Text, or else a mapping or list that says the same in full."""

    word: ValueType
    item: ValueType

    def read(self, raw: Any) -> Any:
        return (self.item if isinstance(raw, dict | list) else self.word).read(raw)

    def show(self, value: Any) -> str:
        return (self.item if isinstance(value, Section | list) else self.word).show(value)

    def schema(self) -> Schema:
        word, item = self.word.schema(), self.item.schema()
        return {"title": f"{word['title']}; or {item['title']}", "anyOf": [word, item]}


@dataclass(frozen=True, eq=False)
class Span(ValueType):
    """A dimension of the sink: one value, a list, or {min, max, step}."""

    value: Quantity

    @property
    def _ends(self) -> dict[str, Quantity]:
        whole = self.value.whole
        step = Quantity(self.value.measure, 1 if whole else 1e-4, self.value.high, whole=whole)
        return {"min": self.value, "max": self.value, "step": step}

    def read(self, raw: Any) -> float | list[float] | dict[str, float]:
        if isinstance(raw, dict):
            return self._read_range(raw)
        if not isinstance(raw, list):
            return self.value.read(raw)
        if not self.value.whole:
            _check_commas(raw)
        return Several(self.value, limits.MAX_VALUES).read(raw)

    def _read_range(self, raw: dict[str, Any]) -> dict[str, float]:
        ends, mistakes = self._ends, Mistakes()
        for name in (name for name in raw if name not in ends):
            guess = meant_by(name, _RANGE_WORDS)
            hint = f"Did you mean `{guess}`? " if guess else ""
            remedy = f"{hint}A range has min, max and step, each with a colon and a space."
            mistakes.found.append(Problem("Unknown key.", remedy, printable(name)))
        span = {name: mistakes.read(kind.read, raw[name], name) for name, kind in ends.items() if name in raw}
        mistakes.raise_any()
        low, high = span.get("min", 0), span.get("max")
        if high is not None and low > high:
            problem = f"min ({self.value.show(low)}) is above max ({self.value.show(high)})."
            raise Problem(problem, "Swap them.")
        if high is not None and "step" in span and (high - low) / span["step"] >= limits.MAX_RANGE_VALUES:
            problem = f"This range is over the limit of {limits.MAX_RANGE_VALUES:,} values."
            raise Problem(problem, "Take a larger step.", "step")
        return span

    def show(self, value: Any) -> str:
        if isinstance(value, dict):
            words = {"min": "from", "max": "up to", "step": "in steps of"}
            return (
                " ".join(f"{words[name]} {self.value.show(end)}" for name, end in value.items()) or "searched"
            )
        return ", ".join(map(self.value.show, value if isinstance(value, list) else [value]))

    def schema(self) -> Schema:
        one = self.value.schema()
        ends = {name: kind.schema() for name, kind in self._ends.items()}
        return {
            "title": f"{one['title']}; or a list or range",
            "anyOf": [
                one,
                {"type": "array", "items": one, "minItems": 1},
                {"type": "object", "properties": ends, "additionalProperties": False},
            ],
        }


def millimetres(low: float, high: float = 5000, *, or_zero: bool = False) -> Quantity:
    return Quantity(units.LENGTH, low, high, or_zero)


def whole_number(low: int, high: int) -> Quantity:
    return Quantity(units.NUMBER, low, high, whole=True)
