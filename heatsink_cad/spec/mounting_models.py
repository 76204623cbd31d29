"""The keys under `mounting`. Values are in the spec's bare units."""

from typing import Annotated, Any, ClassVar

from heatsink_cad.catalog.screws import SCREWS
from heatsink_cad.spec import limits
from heatsink_cad.spec import tolerances as usual
from heatsink_cad.spec.mistakes import Problem
from heatsink_cad.spec.range_types import Group, Several, millimetres
from heatsink_cad.spec.section import Block, Section, key, required
from heatsink_cad.spec.units import SHARE
from heatsink_cad.spec.value_types import Choice, Quantity, choice

_POSITION = millimetres(-2500, 2500)
_TOLERANCE = millimetres(0.001, 5, or_zero=True)
POINT = Group({"x": _POSITION, "y": _POSITION})
HOLE_TYPE = choice(
    "hole type",
    "clearance",
    "counterbore",
    "countersink",
    "tapped",
    "insert",
    clearance=["through", "thru"],
    counterbore=["counterbored", "cbore"],
    countersink=["countersunk", "csk"],
    tapped=["threaded", "tap"],
    insert=["heat-set", "heat-set insert"],
)
SCREW = Choice(
    "screw",
    {name: [screw.thread] for name, screw in SCREWS.items()},
    note=" No other size or pitch can be given.",
)


class Hole(Section):
    synonyms: ClassVar = {
        "size": "screw",
        "thread": "screw",
        "dia": "diameter",
        "position": "at",
        "positions": "at",
    }

    screw: Annotated[str | None, SCREW] = key("Its size. Write '#4-40' in quotes, or as 4-40.")
    diameter: Annotated[float | None, millimetres(0.5, 100)] = key(
        "Of a plain hole through the base, as for a push pin. In place of `screw`."
    )
    type: Annotated[Any, HOLE_TYPE] = key("What kind of hole.", "clearance")
    pattern: Annotated[Any, choice("pattern", "corners", corners=["corner"])] = key(
        "One hole near each corner. Or give `at`."
    )
    at: Annotated[list[list[float]] | None, Several(POINT, limits.MAX_HOLES, "holes")] = key(
        "Centres, from the centre of the mounting face."
    )
    inset: Annotated[float | None, millimetres(0.5, 2500)] = key(
        "Of a pattern's centres, from the edges.", absent="what the screw needs"
    )
    depth: Annotated[float | None, millimetres(0.2, 500)] = key(
        "Of a blind tapped or insert hole, or of a counterbore."
    )

    def check_size(self) -> None:
        self.at_most_one("screw", "diameter")
        if not self.given("screw", "diameter"):
            remedy = "Add it, as in `screw: M3`, or give a plain hole's `diameter`."
            raise Problem("This key is missing.", remedy, "screw")

    def check_plain(self) -> None:
        if self.given("screw", "diameter") != ["diameter"]:
            return
        if self.type != "clearance":
            remedy = "Write, say, `screw: M3` in place of `diameter`, or remove `type`."
            raise Problem(f"A hole of type {self.type} is sized by its screw.", remedy, "diameter")
        if self.given("depth"):
            remedy = "Remove `depth`. For a blind hole, give a `screw` and `type: tapped`."
            raise Problem("A plain hole goes right through the base.", remedy, "depth")

    def check_place(self) -> None:
        self.at_most_one("pattern", "at")
        if not self.given("pattern", "at"):
            raise Problem("This hole has no place.", "Add `pattern: corners` or `at: [[x, y]]`.")

    def check_inset(self) -> None:
        if self.given("inset") and self.given("pattern", "at") == ["at"]:
            raise Problem(
                "An inset applies to a pattern.",
                "Remove it, or use `pattern: corners` in place of `at`.",
                "inset",
            )


class Clip(Section):
    width: Annotated[float, millimetres(0.5, 500)] = required("Of the channel, along y.")
    depth: Annotated[float, millimetres(0.05, 100, or_zero=True)] = required(
        "Of the channel, into the base. 0 only clears the fins."
    )
    side: Annotated[Any, choice("side", "fins", "mounting", fins=["fin"])] = key(
        "Which face it is cut in.", "fins"
    )
    at: Annotated[float | None, _POSITION] = key("Its centre in y.", absent="as near the centre as it can be")


class Tolerances(Section):
    part: Annotated[float | None, _TOLERANCE] = key(
        "± on each part's height.", absent=f"its package's, else {usual.PART * 1e3:g} mm"
    )
    solder: Annotated[float | None, _TOLERANCE] = key(
        "± on the solder under it.", absent=f"{usual.SOLDER * 1e3:g} mm"
    )
    bow: Annotated[float | None, Quantity(SHARE, 0, 0.05)] = key(
        "Of the board, as a share of twice the way to the nearest boss.", absent=f"{usual.BOW * 100:g} %"
    )
    sink: Annotated[float | None, _TOLERANCE] = key(
        "± on a pedestal's face, from the bosses'.",
        absent=f"{usual.MACHINED * 1e3:g} mm machined, else {usual.AS_MADE * 1e3:g} mm",
    )
    pad: Annotated[float | None, Quantity(SHARE, 0, 0.5)] = key(
        "± on a soft pad's thickness, as a share of it.", absent=f"{usual.PAD * 100:g} %"
    )

    def in_si(self) -> usual.Tolerances:
        part, solder, sink = (None if mm is None else mm / 1e3 for mm in (self.part, self.solder, self.sink))
        return usual.Tolerances(part, solder, self.bow, sink, self.pad)


class Mounting(Section):
    holes: Annotated[
        list[Hole] | None, Several(Block(Hole), limits.MAX_HOLES, "holes", may_be_empty=True)
    ] = key("For screws or push pins.")
    clip: Annotated[Clip | None, Block(Clip)] = key("A channel for a spring clip, along x.")
    tolerances: Annotated[Tolerances | None, Block(Tolerances)] = key(
        "Of the gap over each part with a height."
    )
