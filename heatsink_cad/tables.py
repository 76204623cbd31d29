"""A layer's table of the kinds of fin."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any, TypeVar

Entry = TypeVar("Entry")


class Table(dict[str, Entry]):
    """Entries by the family's name. A gap raises, so that no kind is ever taken for another."""

    def __init__(self, place: str, entries: Mapping[str, Entry], **later: str) -> None:
        """Each of `later` is loaded when it is asked for, from the module of its name. It is not listed."""
        super().__init__(entries)
        self.place, self._later = place, later

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if name in self or name in self._later else default

    def __missing__(self, name: str) -> Entry:
        if name in self._later:
            entry: Entry = getattr(import_module(f"heatsink_cad.{self.place}.{name}"), self._later[name])
            return entry
        raise NotImplementedError(f"The {name} family has no entry in heatsink_cad.{self.place}.")
