"""A mapping in a spec: known keys, each with its kind, default and help."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from pydantic.fields import FieldInfo

from heatsink_cad.spec.kinds import Kind, Schema
from heatsink_cad.spec.problem import Problem, either, nearest, printable, quoted


def key(help: str, default: Any = None, *, absent: str = "") -> Any:
    """An optional key. `absent` says what happens without it, where no one value does."""
    return Field(default, description=help, json_schema_extra={"x-absent": absent} if absent else None)


def required(help: str) -> Any:
    return Field(description=help)


def kind_of(field: FieldInfo) -> Kind:
    kind: Kind = field.metadata[0]
    return kind


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    synonyms: ClassVar[dict[str, str]] = {}  # words that people try, and the key that they want

    @classmethod
    def read(cls, raw: Any) -> Self:
        raw = {} if raw is None else raw
        if not isinstance(raw, dict):
            remedy = f"Write `key: value`, with a space after the colon. The keys are {cls._keys()}."
            raise Problem(f"Expected keys with values, not {quoted(raw)}.", remedy)
        for name in raw:
            if name not in cls.model_fields:
                raise Problem("Unknown key.", cls._advice(name), printable(name))
        try:
            section = cls.model_validate(raw)
        except ValidationError as error:
            raise cls._first_problem(error) from None
        section.check()
        return section

    def check(self) -> None:
        """Raise a Problem if the keys contradict one another."""

    def given(self, *names: str) -> list[str]:
        return [name for name in names if name in self.model_fields_set]

    def at_most_one(self, *names: str) -> None:
        if len(given := self.given(*names)) > 1:
            raise Problem(f"{either(given, 'and')} cannot be given together.", "Keep one of them.", given[-1])

    def plain(self) -> dict[str, Any]:
        """The keys that were given, as plain data in bare units."""
        fields = type(self).model_fields
        data = {name: _plain(getattr(self, name)) for name in self.given(*fields)}
        return {name: kind_of(fields[name]).shortest(value) for name, value in data.items()}

    @classmethod
    def _first_problem(cls, error: ValidationError) -> Problem:
        first = error.errors()[0]
        name = str(first["loc"][0])
        if first["type"] == "missing":
            return Problem("This key is missing.", f"Add it. {cls.model_fields[name].description}", name)
        cause = first.get("ctx", {}).get("error")
        if not isinstance(cause, Problem):
            raise error
        return cause.under(name)

    @classmethod
    def _keys(cls) -> str:
        return either(cls.model_fields, "and")

    @classmethod
    def _advice(cls, name: str) -> str:
        if re.search("[:=]", name):
            return "Put a colon and a space between a key and its value."
        if name[:1].isdigit():
            return "If this is part of a number, write it with a decimal point."
        if name in cls.synonyms:
            return f"Did you mean `{cls.synonyms[name]}`?"
        unitless = name.rpartition("_")[0]
        if unitless in cls.model_fields:
            return f"Did you mean `{unitless}`? A unit goes after the value."
        if homes := [path for path in _paths(_root()) if path.rpartition(".")[2] == name]:
            return (
                f"It belongs elsewhere, as {either(f'`{home}`' for home in homes[:3])}. "
                "Check the indentation."
            )
        if guess := nearest(name, [*cls.model_fields, *cls.synonyms]):
            return f"Did you mean `{cls.synonyms.get(guess, guess)}`?"
        return f"The keys here are {cls._keys()}."


def _plain(value: Any) -> Any:
    if isinstance(value, Section):
        return value.plain()
    return [_plain(item) for item in value] if isinstance(value, list) else value


def _root() -> type[Section]:
    from heatsink_cad.spec.models import Spec  # which is built on this module

    return Spec


def _paths(model: type[Section], prefix: str = "") -> Iterator[str]:
    for name, field in model.model_fields.items():
        yield prefix + name
        kind = kind_of(field)
        while not isinstance(kind, Block) and hasattr(kind, "item"):
            kind = kind.item
        if isinstance(kind, Block):
            yield from _paths(kind.model, f"{prefix}{name}.")


@dataclass(frozen=True, eq=False)
class Block(Kind):
    """A section as the value of a key."""

    model: type[Section]

    def read(self, raw: Any) -> Section:
        return self.model.read(raw)

    def show(self, value: Section) -> str:
        fields = self.model.model_fields
        shown = ((name, kind_of(fields[name]).show(getattr(value, name))) for name in value.given(*fields))
        return ", ".join(f"{name} {text}" for name, text in shown)

    def schema(self) -> Schema:
        schema = self.model.model_json_schema()
        for name, field in self.model.model_fields.items():
            entry = schema["properties"][name]
            entry["title"] = kind_of(field).schema()["title"]
            if entry.get("default") is None:
                entry.pop("default", None)
        # A section whose keys are all commented out is empty, which YAML reads as null.
        return schema | {"title": "keys", "type": "object" if "required" in schema else ["object", "null"]}
