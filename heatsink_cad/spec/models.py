"""The keys of a spec, each with its type, default and help. Values are in the spec's bare units."""

from typing import Annotated, Any, ClassVar

from pydantic import create_model

from heatsink_cad.catalog.rates import RATES
from heatsink_cad.spec import limits, units
from heatsink_cad.spec.board_models import Board
from heatsink_cad.spec.cooling_models import PRESSURE, Cooling
from heatsink_cad.spec.mistakes import Problem
from heatsink_cad.spec.mounting_models import Mounting
from heatsink_cad.spec.range_types import Several, whole_number
from heatsink_cad.spec.section import Block, Section, key, required
from heatsink_cad.spec.sink_models import R_SA, TEMPERATURE, SinkBlock, SinkKeys, sizing_keys
from heatsink_cad.spec.source_models import Source
from heatsink_cad.spec.typos import for_each
from heatsink_cad.spec.value_types import Quantity, Text, ValueType, choice


class Goal(Section):
    synonyms: ClassVar = {
        **for_each("objective, optimize, optimise", "minimize"),
        "max_weight": "max_mass",
        **for_each("max_price, budget", "max_cost"),
        **for_each("r_sa, max_resistance", "max_r_sa"),
        "max_pressure": "max_pressure_drop",
    }

    minimize: Annotated[
        Any,
        choice(
            "goal",
            "resistance",
            "mass",
            "volume",
            "cost",
            resistance=["r_sa"],
            mass=["weight"],
            cost=["price"],
        ),
    ] = key("What the search makes least, among the designs that pass.", "resistance")
    margin: Annotated[float, Quantity(units.SHARE, 0, 0.95)] = key(
        "With 20%, R_sa must be at most 80 % of the largest allowed.", 0.0
    )
    max_sink: Annotated[float | None, TEMPERATURE] = key(
        "The hottest that the metal may run.", absent="no limit"
    )
    max_r_sa: Annotated[float | None, R_SA] = key("The largest R_sa allowed.", absent="no limit")
    max_mass: Annotated[float | None, Quantity(units.MASS, 0.001, 1e7)] = key(
        "Of the part.", absent="no limit"
    )
    max_cost: Annotated[float | None, Quantity(units.MONEY, 0.001, 1e7)] = key(
        "Of one part, by the estimate for `cost.quantity`.", absent="no limit"
    )
    max_pressure_drop: Annotated[float | None, Quantity(units.PRESSURE, 0.001, PRESSURE.high)] = key(
        "Across the sink, in forced air.", absent="no limit"
    )


_RATE_FIELDS: dict[str, Any] = {
    name: (
        Annotated[float | None, Quantity(units.NUMBER, 0 if rate.may_be_zero else 1e-6, 1e9)],
        key(f"{rate.help} In {rate.unit}.", absent=f"{rate.value:g}"),
    )
    for name, rate in RATES.items()
}
Rates = create_model("Rates", __base__=Section, **_RATE_FIELDS)


class Cost(Section):
    quantity: Annotated[int, whole_number(1, 100_000_000)] = key(
        "How many parts share the tooling and the set-up.", 10
    )
    rates: Annotated[Section | None, Block(Rates)] = key("Your own rates, in place of the catalogue's.")


class _Version(ValueType):
    def read(self, raw: Any) -> Any:
        if raw not in ("1", "1.0"):
            raise Problem(
                "This program reads version 1 of the format only.",
                "Write `version: 1`, or upgrade heatsink-cad.",
            )
        return 1

    def schema(self) -> dict[str, Any]:
        return {"title": "1", "enum": [1, "1"]}


VERSION = _Version()


class Spec(Section):
    synonyms: ClassVar = {
        "heatsink": "sink",
        "heat_sink": "sink",
        "devices": "sources",
        "pcb": "board",
        "ambient_temperature": "ambient",
        "ambient_temp": "ambient",
        "t_ambient": "ambient",
        "t_amb": "ambient",
        "ta": "ambient",
    }

    version: Annotated[int | None, VERSION] = key("Of this format.")
    name: Annotated[str | None, Text()] = key(
        "Names the output folder and its files.", absent="the file's name"
    )
    ambient: Annotated[float, Quantity(units.TEMPERATURE, -100, 250)] = key(
        "The temperature of the air and the surroundings.", 25.0
    )
    board: Annotated[Board | None, Block(Board)] = key(
        "The circuit board that the sink must fit, such as {file: driver.kicad_pcb}."
    )
    sources: Annotated[list[Source], Several(Block(Source), limits.MAX_SOURCES, "sources")] = required(
        "What heats the sink, such as [{power: 5}]."
    )
    cooling: Annotated[Cooling | None, Block(Cooling)] = key(
        "Still air, unless one of `velocity`, `flow`, `fan` and `h` is given."
    )
    sink: Annotated[SinkKeys | None, SinkBlock()] = key(
        "The sink, or the room for it, such as {width: 50, length: 50}.",
        absent="the answer is the R_sa that is needed, and about how large that is; on a board, a search",
    )
    mounting: Annotated[Mounting | None, Block(Mounting)] = key("Holes and a clip channel.")
    goal: Annotated[Goal | None, Block(Goal)] = key("What the search looks for.")
    cost: Annotated[Cost | None, Block(Cost)] = key("Inputs of the cost estimate.")

    @property
    def has_board(self) -> bool:
        """Whether any key speaks of one, readable or not."""
        entries = vars(self).get("sources", ())
        keys = {name for entry in entries for name in entry.model_fields_set}
        return bool({"ref", "height"} & keys) or "board" in self.model_fields_set

    @property
    def shaped(self) -> bool:
        """Whether the spec describes a part, and not just a rating or a need."""
        if not self.sink:
            return False
        # Asking of every key would give up at the first that is unreadable, and hide other mistakes.
        any_key = self.sink.model_fields_set or self.sink.given(*type(self.sink).model_fields)
        return bool(any_key) and not self.sink.given("r_sa")

    @property
    def sink_keys(self) -> SinkKeys:
        """The spec's own or, where it describes no part, the ranges in which a size is found for it."""
        return self.sink if self.sink and self.shaped else sizing_keys()
