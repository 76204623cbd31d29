"""A mistake in a spec, before its file and line are known."""

import difflib
from collections.abc import Iterable

KeyPath = tuple[str | int, ...]


class Problem(ValueError):
    """What is wrong and how to mend it. `path` leads from the value being read to the fault."""

    def __init__(self, problem: str, remedy: str, *path: str | int) -> None:
        super().__init__(problem, remedy, *path)
        self.problem, self.remedy, self.path = problem, remedy, path

    def under(self, *path: str | int) -> "Problem":
        return Problem(self.problem, self.remedy, *path, *self.path)


def key_of(path: KeyPath) -> str:
    """
    >>> key_of(("sources", 0, "power"))
    'sources[0].power'
    """
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in path).removeprefix(".")


def printable(text: str, longest: int = 60) -> str:
    """The user's text, short and with nothing that a terminal would obey."""
    shown = "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text[:longest])
    return shown + ("…" if len(text) > longest else "")


def quoted(value: object) -> str:
    """A value as a message shows it."""
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a mapping"
    return "nothing" if value is None else f"'{printable(str(value))}'"


def nearest(word: str, known: Iterable[str]) -> str | None:
    """
    >>> nearest("ambeint", ["ambient", "sink"])
    'ambient'
    """
    matches = difflib.get_close_matches(word, list(known), n=1, cutoff=0.6)
    return matches[0] if matches else None


def either(words: Iterable[str], joiner: str = "or") -> str:
    """
    >>> either(["up", "down", "sideways"])
    'up, down or sideways'
    """
    *rest, last = words
    return f"{', '.join(rest)} {joiner} {last}" if rest else last
