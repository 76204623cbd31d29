"""How a kind of fin declares itself. Sizes are in mm, as in a spec.

The spec's keys, the search's axes, the page's controls, the sensitivities and the result's keys follow.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Literal

MAX_FINS = 1_000  # straight or radial fins, or pins in one row or column

# A slider's first stop, then pairs of a step and the stop that it runs to.
Stops = tuple[float, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Key:
    key: str  # in the spec and the result
    label: str  # in a sentence, such as "pin size"
    help: str
    field: str = ""  # of the kind's dataclass, where that is not the key
    synonyms: tuple[str, ...] = ()  # what people write for this key

    @property
    def name(self) -> str:
        return self.field or self.key


@dataclass(frozen=True, kw_only=True, eq=False)
class Option(Key):
    """A word. A spec may list several, and the search tries each."""

    values: Mapping[str, tuple[str, ...]]  # each with its aliases; the first is the default
    absent: str = ""  # set where the process chooses the default: what the manual says of that


@dataclass(frozen=True, kw_only=True, eq=False)
class Parameter(Key):
    """A number. Each subclass says how the search fills a range that the spec leaves open."""

    unit: ClassVar[str] = "mm"
    si: ClassVar[float] = 1e-3
    limits: tuple[float, float]  # what a spec may give
    step: float  # that a sensitivity takes
    stops: Stops


@dataclass(frozen=True, kw_only=True, eq=False)
class Length(Parameter):
    """Searched in round steps between two shares of the base's width."""

    shares: tuple[float, float]
    smallest: float  # that the first pass tries, however small the base


@dataclass(frozen=True, kw_only=True, eq=False)
class Thickness(Parameter):
    """Searched in stock sizes. Three fields of a Process limit it."""

    field: str = "thickness"
    limits: tuple[float, float] = (0.05, 200)
    step: float = 0.5
    stops: Stops = (0.3, 0.1, 3, 0.25, 8)
    typical: float = 1.5  # by judgement: where the page starts if its search finds nothing that can be made
    min_limit: str = "min_fin"
    max_limit: str | None = "max_fin"
    slenderness_limit: str = "max_height_to_thickness"


@dataclass(frozen=True, kw_only=True, eq=False)
class Count(Parameter):
    """Searched over every count that fits in `factor` times the dimension `across`."""

    unit: ClassVar[str] = ""
    si: ClassVar[float] = 1.0
    limits: tuple[float, float] = (0, MAX_FINS)
    step: float = 1
    stops: Stops = (2, 1, 60, 2, 100)
    across: str = "width"
    factor: float = 1.0
    searched: tuple[int, int] = (2, MAX_FINS)


@dataclass(frozen=True, kw_only=True)
class Words:
    """Templates that describe a sink. They may use the family's `name` and `noun`, and any key's field.

    A key that none of them uses is added to the description, by its label.
    """

    pattern: str = "{count}"
    fin: str = "{name} {noun}"
    size: str = "{thickness} mm thick"
    other: str = ""  # follows the base, and the word "with"


@dataclass(frozen=True)
class Variant:
    """Another name for a family, which also says how it is made unless the spec says otherwise."""

    name: str
    aliases: tuple[str, ...] = ()
    process: str | None = None
    options: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True, eq=False)
class Family:
    """Among its keys are a Thickness, and one or more Counts of which the first sets the field `count`.

    A family that is `bought` has no keys.
    """

    name: str
    title: str  # "Straight fins"
    keys: tuple[Option | Parameter, ...]
    # The processes that can make it, each with the values that it allows of any Option that it restricts.
    processes: Mapping[str, Mapping[str, tuple[str, ...]]]
    noun: str = "fin"
    words: Words = Words()
    aliases: tuple[str, ...] = ()
    variants: tuple[Variant, ...] = ()
    outlines: tuple[str, ...] = ("rectangle",)  # that its base may have; the first is the usual one
    axis: Literal["y", "z"] = "y"  # along which forced air passes, and an extrusion's bar runs
    inlets: tuple[str, ...] = ("end",)  # where forced air may enter it
    baseless: Mapping[str, str] = field(default_factory=dict)  # the options with which it needs no base
    bought: bool = False  # as stock: the spec gives the section, and only the length is chosen

    @property
    def spellings(self) -> dict[str, tuple[str, ...]]:
        """Its name and those of its variants, each with its aliases."""
        return {self.name: self.aliases} | {each.name: each.aliases for each in self.variants}

    @property
    def names(self) -> tuple[str, ...]:
        """Every word by which a spec can name it."""
        return tuple(word for name, aliases in self.spellings.items() for word in (name, *aliases))

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return tuple(key for key in self.keys if isinstance(key, Parameter))

    @property
    def options(self) -> tuple[Option, ...]:
        return tuple(key for key in self.keys if isinstance(key, Option))

    @property
    def counts(self) -> tuple[Count, ...]:
        return tuple(key for key in self.keys if isinstance(key, Count))

    @property
    def thickness(self) -> Thickness:
        return next(key for key in self.keys if isinstance(key, Thickness))

    @property
    def spacing(self) -> tuple[str, ...]:
        """The fields that choose the fins within a given envelope: the counts and the thickness."""
        return (*(count.name for count in self.counts), "thickness") if self.keys else ()

    def path(self, name: str) -> str:
        """The spec key that sets a field, such as sink.pin.columns for `count`."""
        return next((f"sink.{self.name}.{key.key}" for key in self.keys if key.name == name), f"sink.{name}")

    def made_by(self, process: str, option: Option) -> tuple[str, ...]:
        """The values of an option that a process allows."""
        return self.processes.get(process, {}).get(option.key, tuple(option.values))
