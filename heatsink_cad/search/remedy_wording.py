"""One way to make a failing design pass: the keys that it sets, and the sentence written from them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from heatsink_cad.catalog.families import FAMILIES, designed_families
from heatsink_cad.search.caps import UNITS
from heatsink_cad.search.changes import Changes
from heatsink_cad.spec.design import limited_as_pins
from heatsink_cad.spec.mistakes import KeyPath, either, key_of

_HEIGHT = ("sink", "fin_height")
_NEARBY, _LOSSES, _SPEED = ("cooling", "nearby"), ("cooling", "losses"), ("cooling", "velocity")
_DUCTS = {"open": "in the open", "tight": "in a tight duct"}
_AIR = ("velocity", "duct", "flow", "fan")
_UNITS = {"power": " W", "other_power": " W", "vent_area": " mm²", "quantity": " parts", "max_r_sa": " K/W"}
_UNITS |= {f"max_{quantity}": f" {unit}" for quantity, (_, unit) in UNITS.items()}


@dataclass(frozen=True)
class Remedy:
    """
    >>> fins = {("sink", "straight", "count"): 9, ("sink", "straight", "thickness"): 2}
    >>> Remedy("Taller", {("sink", "fin_height"): 32}, fins, aside="2 mm more").sentence
    'Taller: a fin_height of 32 mm (2 mm more) passes, with 9 fins of 2 mm.'
    >>> Remedy("Other fins", fins, {("sink", "straight", "gap"): None}).sentence
    'Other fins: 9 fins of 2 mm in place of the gap pass.'
    """

    title: str
    cause: Changes  # what makes it pass
    rest: Changes  # what goes with that: other fins, and the sizes that the spec leaves open
    aside: str = ""  # on the cause; it changes nothing
    cost: float | None = None  # of the changed part, in USD; None if the change lies outside the part

    @property
    def changes(self) -> Changes:
        return {**self.rest, **self.cause}

    @property
    def sentence(self) -> str:
        causes = _phrases(self.cause)
        others = {path: value for path, value in self.rest.items() if path not in self.cause}
        if all(value is None for value in others.values()):  # keys that the cause itself replaces
            causes, others = _phrases({**self.cause, **others}), {}
        rest = _phrases(others)
        aside = f" ({self.aside})" if self.aside else ""
        verb = "pass" if len(causes) > 1 or _fins(self.cause) else "passes"
        together = f", with {either(rest, 'and')}" if rest else ""
        return f"{self.title}: {either(causes, 'and')}{aside} {verb}{together}."


# A remedy, or a sentence on what was tried in vain.
Findings = Iterator[Remedy | str]


def _phrases(changes: Changes) -> list[str]:
    """Every change in words, with the fins last."""
    # A key of the seat is taken out only where we had put it in.
    changes = {path: value for path, value in changes.items() if path[0] != "board" or value is not None}
    fins, said = _fins(changes) or ("", [])
    air = [path for path in changes if path[0] == "cooling" and path[1] in _AIR and _SPEED in changes]
    phrases = [_air({path[1]: changes[path] for path in air})] if air else []
    others = [path for path in changes if path not in (*said, *air)]
    phrases += [_phrase(path, changes) for path in others if changes[path] is not None]
    phrases += [fins] if fins else []
    if removed := [_removal(path) for path in others if changes[path] is None]:
        phrases[-1:] = [" ".join([*phrases[-1:], *removed])]
    return phrases


def _removal(path: KeyPath) -> str:
    if path == _LOSSES:
        return "the sink with no cooling.losses"
    return "with no cooling.nearby" if path == _NEARBY else f"in place of the {path[-1]}"


def _fins(changes: Changes) -> tuple[str, list[KeyPath]] | None:
    """The fins in a shop's words, and the keys that those words cover. Only the counts of pins multiply."""
    for family in designed_families().values():
        names = family.spacing if limited_as_pins(family) else ("count", "thickness")
        said: list[KeyPath] = [tuple(family.path(name).split(".")) for name in names]
        if all(path in changes for path in said):
            *counts, thickness = (changes[path] for path in said)
            tall = f", {changes[_HEIGHT]:g} mm tall" if _HEIGHT in changes else ""
            words = f"{' × '.join(map(str, counts))} {family.noun}s of {thickness:g} mm{tall}"
            return words, [*said, _HEIGHT]
    return None


def _air(keys: Mapping[Any, Any]) -> str:
    words = [f"an air speed of {keys['velocity']:g} m/s"]
    words += [_DUCTS[keys["duct"]]] if "duct" in keys else []
    words += [f"in place of the {key}" for key, value in keys.items() if value is None]
    return " ".join(words)


def _phrase(path: KeyPath, changes: Changes) -> str:
    name, value = str(path[-1]), changes[path]
    several = sum(other[0] == "sources" for other in changes) > 1
    owner = f" for {key_of(path[:2])}" if path[0] == "sources" and (path[1] or several) else ""
    if path in (("cooling", "enclosure", "sink"), ("cooling", "inlet")):
        return f"{key_of(path)}: {value}"
    if path[0] == "board":
        listed = isinstance(value, list)
        return f"{key_of(path)}: " + (
            f"[{', '.join(map(str, value))}]" if listed else str(value).removesuffix(".0")
        )
    if path[:2] == ("cooling", "fan"):
        return f"a fan {name} of " + {"speed": f"{100 * value:g} %", "size": f"{value:g} mm"}.get(
            name, f"{value:g}"
        )
    if path[0] == "mounting" or path[:2] == _NEARBY:
        return f"a {key_of(path)} of {value:g} mm"
    if isinstance(value, Mapping):  # a material or a finish that is given by its properties
        return f"the {name} {{{', '.join(f'{key}: {item}' for key, item in value.items())}}}{owner}"
    if isinstance(value, str):
        return f"the {name} {value}" if name == "material" else f"the {value} {name}{owner}"
    counts = FAMILIES[str(path[1])].counts if path[0] == "sink" and path[2:] else ()
    if count := next((count for count in counts if count.key == name), None):
        return f"a {count.label} of {value:g}"
    article = "an" if name[0] in "aeiou" else "a"
    return f"{article} {name} of {value:g}{_UNITS.get(name, ' mm')}{owner}"
