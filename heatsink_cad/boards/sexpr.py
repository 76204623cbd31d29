"""KiCad's s-expressions. NumPy finds every bracket, and only the lists that are asked for are parsed.

Most of a board's file is tracks, zones and lettering. A parser that builds all of it, as sexpdata does
at under 2 MB/s, needs several seconds for a large board.
"""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from heatsink_cad.boards.limits import MAX_COORDINATE_MM, MAX_NESTING
from heatsink_cad.errors import SpecError

Node = list[Any]  # its head, then words and other nodes
RESTORE = "Restore it from a backup or from version control, or open it in KiCad and save it again."
# A quote inside a word, as in the 0.1" of KiCad 4, opens nothing.
STRING = r'"(?:[^"\\\n]|\\.)*"'
WORD = rf"(?:{STRING}|[^\s()]+)"
_TOKEN = re.compile(rf"[()]|{WORD}", re.ASCII)
_STRING_OR_STRAY = re.compile(rf'(?<![^\s()])(?:{STRING}|")'.encode())
_HEAD = re.compile(rb"\(\s*([^\s()]*)")
_MARKS = bytes(byte in b'()"' for byte in range(256))
_IS_GAP = np.array([byte in b" \t\n()" for byte in range(256)])
_ONLY_AT_THE_TOP = re.compile(rb"\(\s*(?:footprint|module|segment|via|gr_text)\s")


class BadValue(Exception):
    """A list that does not hold what it should. `word` helps to find its line."""

    def __init__(self, problem: str, word: str) -> None:
        self.problem, self.word = problem, word


class Unsupported(BadValue):
    """Something sound that came after KiCad 10."""


class Document:
    """Where the outer list's items, and their own items, start and end. Raises SpecError."""

    def __init__(self, content: bytes) -> None:
        self.content = content
        codes = np.frombuffer(content, np.uint8)
        marks = np.flatnonzero(np.frombuffer(content.translate(_MARKS), bool))
        is_quote = codes[marks] == ord('"')
        places = marks[~self._in_strings(codes, marks, is_quote)]
        opens = codes[places] == ord("(")
        depth = np.cumsum(opens.view(np.int8) * np.int8(2) - np.int8(1), dtype=np.int32)
        self._check(places, opens, depth)
        self._starts = [places[opens & (depth == level)] for level in (2, 3)]
        self._ends = [places[~opens & (depth == level - 1)] + 1 for level in (2, 3)]
        self._heads = [self._headed(starts) for starts in self._starts]

    def items(self, *heads: str) -> Iterator[tuple[str, int, int]]:
        """The head, start and end of each item of the outer list whose head starts like one of these."""
        names, kinds = self._heads[0]
        wanted = np.array([name.startswith(heads) for name in names], bool)[kinds]
        return self._listed(0, np.flatnonzero(wanted))

    def children(self, start: int, end: int) -> Iterator[tuple[str, int, int]]:
        """The same of the lists in one item."""
        return self._listed(1, slice(*self._starts[1].searchsorted((start, end))))

    def node(self, start: int, end: int) -> Node:
        return parse(self.content[start:end])[0]

    def line(self, place: int) -> int:
        return self.content.count(b"\n", 0, place) + 1

    def damage(self, error: BadValue, start: int, end: int) -> SpecError:
        place = max(self.content.find(error.word.encode(), start, end), start)
        if isinstance(error, Unsupported):
            remedy = "Use only what KiCad 10 can draw."
            return SpecError(f"{error.problem}, which cannot be read.", remedy, line=self.line(place))
        return SpecError(f"The file is damaged: {error.problem}.", RESTORE, line=self.line(place))

    def _listed(self, level: int, which: slice | np.ndarray) -> Iterator[tuple[str, int, int]]:
        names, kinds = self._heads[level]
        heads = map(names.__getitem__, kinds[which].tolist())
        return zip(heads, self._starts[level][which].tolist(), self._ends[level][which].tolist(), strict=True)

    def _headed(self, starts: np.ndarray) -> tuple[list[str], np.ndarray]:
        """The heads that occur, and which each list has. Only their first eight letters tell them apart."""
        windows = np.lib.stride_tricks.sliding_window_view(np.frombuffer(self.content, np.uint8), 8)
        letters = windows[np.minimum(starts + 1, len(windows) - 1)]
        for index in np.flatnonzero(_IS_GAP[letters[:, 0]] | (starts + 1 >= len(windows))).tolist():
            letters[index] = list(self._head(starts[index])[:8].ljust(8))
        letters[np.logical_or.accumulate(_IS_GAP[letters], axis=1)] = 0
        _, first, kinds = np.unique(letters.view(np.uint64).ravel(), return_index=True, return_inverse=True)
        return [self._head(start).decode("latin-1") for start in starts[first].tolist()], kinds

    def _head(self, start: int) -> bytes:
        match = _HEAD.match(self.content, start)
        return match[1] if match else b""

    def _in_strings(self, codes: np.ndarray, marks: np.ndarray, is_quote: np.ndarray) -> np.ndarray:
        """Which marks are quotes, or stand between two."""
        bounds = is_quote.copy()
        quotes = np.flatnonzero(is_quote)
        for index in quotes[codes[marks[quotes] - 1] == ord("\\")].tolist():
            before = self.content[max(marks[index] - 256, 0) : marks[index]]
            bounds[index] = (len(before) - len(before.rstrip(b"\\"))) % 2 == 0
        pairs = marks[bounds]
        paired = len(pairs) % 2 == 0 and _IS_GAP[codes[pairs[::2] - 1]].all()
        if not (paired and _IS_GAP[codes.take(pairs[1::2] + 1, mode="clip")].all()):
            bounds[:] = False
            bounds[marks.searchsorted(self._string_ends())] = True
        return np.asarray(np.logical_xor.accumulate(bounds) | is_quote)

    def _string_ends(self) -> list[int]:
        """The slow way, for a file whose quotes do not simply pair off."""
        ends: list[int] = []
        for match in _STRING_OR_STRAY.finditer(self.content):
            if len(match[0]) == 1:
                if self.content.find(b"\n", match.start()) < 0:
                    raise self._cut_short()
                problem = "The file is damaged: a quotation mark on this line is never closed."
                raise SpecError(problem, RESTORE, line=self.line(match.start()))
            ends += match.start(), match.end() - 1
        return ends

    def _check(self, places: np.ndarray, opens: np.ndarray, depth: np.ndarray) -> None:
        if len(closed := np.flatnonzero(depth[:-1] <= 0)):
            again = self.content[places[closed[0]] + 1 :].lstrip().startswith(b"(kicad_pcb")
            # With a bracket too many, the rest of the item at fault stands at the top, and then ends it.
            problem = (
                "a second board starts after this line" if again else "a bracket too many is closed here"
            )
            raise SpecError(f"The file is damaged: {problem}.", RESTORE, line=self.line(places[closed[0]]))
        if depth[-1] > 0:
            items = places[opens & (depth == 2)]
            if len(items) and (inner := _ONLY_AT_THE_TOP.search(self.content, items[-1] + 1)):
                problem = f"a bracket that opens between here and line {self.line(inner.start())}"
                raise SpecError(
                    f"The file is damaged: {problem} is never closed.", RESTORE, line=self.line(items[-1])
                )
            raise self._cut_short()
        if depth.max() > MAX_NESTING:
            problem = f"The file is damaged: its brackets are nested more than {MAX_NESTING} deep."
            raise SpecError(problem, RESTORE, line=self.line(places[depth.argmax()]))

    def _cut_short(self) -> SpecError:
        problem = "The file is cut short: it ends before its brackets are closed."
        return SpecError(problem, RESTORE, line=self.line(len(self.content.rstrip())))


def parse(content: bytes) -> Node:
    """The lists in a text whose brackets balance. Words keep their quotes.

    >>> parse(b'(pad "1" smd (at 0 2.5)) (net "a (b)")')
    [['pad', '"1"', 'smd', ['at', '0', '2.5']], ['net', '"a (b)"']]
    """
    node: Node = []
    above = []
    for token in _TOKEN.findall(decoded(content)):
        if token == "(":
            above.append(node)
            node = []
        elif token != ")":
            node.append(token)
        elif above:
            above[-1].append(node or [""])
            node = above.pop()
    return above[0] if above else node


def decoded(content: bytes) -> str:
    try:
        return content.decode()
    except UnicodeDecodeError:  # saved by an editor on Windows
        return content.decode("cp1252", "replace")


def fields(node: Node) -> dict[str, Node]:
    """The lists in a node, by their heads."""
    return {item[0]: item for item in node if type(item) is list and type(item[0]) is str}


def text(node: Node | None, index: int = 1) -> str:
    """A word of a node, without its quotes, or nothing."""
    word = node[index] if node and len(node) > index else ""
    return unquoted(word) if isinstance(word, str) else ""


def unquoted(word: str) -> str:
    if not word.startswith('"'):
        return word
    return (
        re.sub(r"\\(.)", lambda m: " " if m[1] in "nrt" else m[1], word[1:-1]) if "\\" in word else word[1:-1]
    )


def number(node: Node, index: int = 1, limit: float = MAX_COORDINATE_MM) -> float:
    try:
        value = float(node[index])
    except (IndexError, TypeError):
        raise BadValue(f"`{_shown(node)}` lacks a number", _shown(node)[:-1]) from None
    except ValueError:
        comma = ", since KiCad writes a decimal point" if re.fullmatch(r"-?\d+,\d+", node[index]) else ""
        raise BadValue(f"{node[index][:40]} in `{_shown(node)}` is no number{comma}", node[index]) from None
    if not abs(value) <= limit:
        raise BadValue(f"{node[index][:40]} in `{_shown(node)}` is beyond ±{limit:,.0f}", node[index])
    return value


def point(found: dict[str, Node], head: str, owner: str) -> complex:
    """A place in mm, with y negated."""
    if head not in found:
        raise BadValue(f"a `{owner}` has no `{head}`", f"({owner}")
    return complex(number(found[head]), -number(found[head], 2))


def _shown(node: Node) -> str:
    return f"({' '.join(word for word in node if isinstance(word, str))[:60]})"
