"""The keys under `sources`. Values are in the spec's bare units."""

from typing import Annotated, Any, ClassVar

from heatsink_cad.catalog.interfaces import CONTACTS, INTERFACES, MAX_SQUEEZE
from heatsink_cad.catalog.packages import PACKAGES
from heatsink_cad.spec import limits, units
from heatsink_cad.spec.board_models import ANGLE
from heatsink_cad.spec.cooling_models import POWER
from heatsink_cad.spec.interface_words import InterfaceChoice
from heatsink_cad.spec.mistakes import Problem
from heatsink_cad.spec.mounting_models import HOLE_TYPE, POINT
from heatsink_cad.spec.range_types import (
    Group,
    Points,
    Several,
    Sides,
    Table,
    WordOr,
    millimetres,
    whole_number,
)
from heatsink_cad.spec.section import Block, Section, key, required
from heatsink_cad.spec.sink_models import TEMPERATURE
from heatsink_cad.spec.typos import for_each
from heatsink_cad.spec.value_types import Choice, Quantity, Text, choice

_RESISTANCE = Quantity(units.RESISTANCE, 0, 1000)
_TIME = Quantity(units.TIME, 1e-9, 1e7)
_PACKAGE = Choice(
    "package",
    {name: package.aliases for name, package in PACKAGES.items()},
    prefixes=("package", "module", "2l", "3l", "3ld"),
    note=" For another, give its contact patch as `size: [x, y]` instead, with its `interface` or `r_cs`.",
    advice={"DDPAK": "At TI that is a D2PAK, and at Infineon an HDSOP-10."},
)
_INTERFACE = InterfaceChoice(
    "interface",
    {name: interface.aliases for name, interface in INTERFACES.items()},
    prefixes=("thermal",),
    note=" For another, write {thickness: 0.5, conductivity: 3} or {impedance: 0.3 K·in²/W}, "
    "or give its resistance in K/W as `r_cs` instead.",
    advice=for_each(
        "thermal sheet, insulator, insulating pad",
        "Pads differ: silicone-pad is a thin insulator, and gap-pad is soft and 1 mm thick.",
    ),
    details={
        name: (f"{each.thickness * 1e3:g} mm, " if each.thickness else "")
        + f"{each.impedance * 1e4:g} K·cm²/W"
        for name, each in INTERFACES.items()
    },
)
_LAYER_TYPE = choice(
    "type of layer",
    "paste",
    "pad",
    paste=["grease", "thermal paste", "thermal grease", "glue", "epoxy", "putty", "phase change", "solder"],
    pad=["thermal pad", "gap pad", "silicone pad", "film", "tape", "sheet"],
)


class _Watts(Quantity):
    def read(self, raw: Any) -> float:
        if raw is None or raw in ("", "?"):  # as `init` leaves it for a board
            raise Problem(
                "The power has no value yet.", "Fill in the heat that it gives off in W, such as 2.5."
            )
        return super().read(raw)


class Layer(Section):
    synonyms: ClassVar = {
        **for_each("k, lambda, thermal_conductivity", "conductivity"),
        **for_each("bond_line, bondline, blt", "thickness"),
        "thermal_impedance": "impedance",
        "contact_resistance": "contact",
        "kind": "type",
    }

    name: Annotated[str | None, Text()] = key("What the report calls it.")
    thickness: Annotated[float | None, millimetres(0.001, 50)] = key("As fitted. Give `conductivity` too.")
    conductivity: Annotated[float | None, Quantity(units.CONDUCTIVITY, 0.01, 2000)] = key(
        "Through the layer."
    )
    type: Annotated[Any, _LAYER_TYPE] = key(
        "Sets `contact`: a paste or glue wets both faces, and a pad does not.",
        absent="paste up to 0.1 mm and from 0.5 W/mK, else pad",
    )
    contact: Annotated[float | None, Quantity(units.IMPEDANCE, 0, 1000)] = key(
        "Of both faces together, added to thickness over conductivity.",
        absent=", ".join(f"{contact * 1e4:g} for a {kind}" for kind, contact in CONTACTS.items()),
    )
    impedance: Annotated[float | None, Quantity(units.IMPEDANCE, 1e-4, 1e4)] = key(
        "The data sheet's, contact included. In place of the other figures."
    )
    free_thickness: Annotated[float | None, millimetres(0.05, 50)] = key(
        "Of a soft pad under a pedestal, as it is bought. It is squeezed to `thickness`.",
        absent="the thinnest that keeps its contact",
    )
    max_squeeze: Annotated[float | None, Quantity(units.SHARE, 0.05, 0.95)] = key(
        "The most that such a pad, or the part under it, will bear.", absent=f"{100 * MAX_SQUEEZE:g} %"
    )
    electrical: Annotated[Any, choice("electrical behaviour", "insulating", "conducting")] = key(
        "Whether it keeps a live tab from the sink.", absent="a paste does not, and a pad is not known to"
    )

    def check_figures(self) -> None:
        if not self.given("impedance") and len(self.given("thickness", "conductivity")) < 2:
            raise Problem(
                "An interface takes both thickness and conductivity, or else impedance.",
                "Write, say, {thickness: 0.5, conductivity: 3}. A paste is about 0.05 mm thick.",
            )

    def check_contact(self) -> None:
        self.at_most_one("type", "contact")

    def check_squeeze(self) -> None:
        if self.free_thickness and not (self.thickness and self.thickness < self.free_thickness):
            raise Problem(
                "A pad must be thicker as bought than its `thickness`, which is that as fitted.",
                f"Write, say, `thickness: {0.7 * self.free_thickness:.2g}`, to squeeze it by 30 %.",
                "free_thickness",
            )


class Pulse(Section):
    synonyms: ClassVar = {
        **for_each("width, pulse_width, length, time, on, on_time, t_on, tp", "duration"),
        **for_each("f, freq, rate, repetition_rate", "frequency"),
        "duty_cycle": "duty",
        "every": "period",
    }

    duration: Annotated[float | None, _TIME] = key("How long the power is on. Alone: once, from ambient.")
    period: Annotated[float | None, _TIME] = key("From the start of one pulse to the next.")
    frequency: Annotated[float | None, Quantity(units.FREQUENCY, 1e-7, 1e9)] = key("In place of `period`.")
    duty: Annotated[float | None, Quantity(units.SHARE, 1e-9, 1)] = key("Duration over period.")

    @property
    def cycle(self) -> float | None:
        """The period in s, if it is given either way."""
        return 1 / self.frequency if self.frequency else self.period

    @property
    def on_time(self) -> float:
        """The duration in s, however it is given."""
        return self.duration or (self.cycle or 0.0) * (self.duty or 1.0)

    def check_timing(self) -> None:
        self.at_most_one("period", "frequency")
        given = self.given("duration", "period", "frequency", "duty")
        if len(given) != 2 and given != ["duration"]:
            raise Problem(
                "A repeating pulse takes exactly two of duration, period (or frequency) and duty.",
                "Write, say, {duration: 10 ms, period: 1 s}, or {duration: 10 ms} for one pulse alone.",
            )
        if self.duration and self.cycle and self.duration > self.cycle:
            raise Problem(
                "The pulse is longer than its period.",
                "Check the units: a bare time is in seconds.",
                "duration",
            )


class Source(Section):
    synonyms: ClassVar = {
        **for_each("quantity, qty, number, copies", "count"),
        **for_each("loss, losses, power_dissipation, pd, tdp", "power"),
        **for_each("tc_max, max_tc, t_case, t_case_max, max_case_temperature", "max_case"),
        **for_each("rth_jb, theta_jb, r_theta_jb, rθjb", "r_jb"),
        **for_each("rth_ba, theta_ba, r_theta_ba, rθba", "r_ba"),
        **for_each("theta_cs, r_theta_cs, rθcs, rth_ch", "r_cs"),
        **for_each("thermal_interface, insulator", "interface"),
        **for_each("refs, reference, refdes, designator", "ref"),
        "rotation": "angle",
        "positions": "at",
        "zth": "foster",
        "watts": "power",
        "heat": "power",
        "dissipation": "power",
        "position": "at",
        "tim": "interface",
        "rth_jc": "r_jc",
        "theta_jc": "r_jc",
        "r_theta_jc": "r_jc",
        "rθjc": "r_jc",
        "rth_cs": "r_cs",
        "r_ch": "r_cs",
        "tj_max": "max_junction",
        "tj": "max_junction",
        "max_tj": "max_junction",
        "max_junction_temperature": "max_junction",
    }

    name: Annotated[str | None, Text()] = key("What the report calls it.", absent="S1, S2 and so on")
    ref: Annotated[list[str] | None, Several(Text(), limits.MAX_SOURCES, "refs")] = key(
        "Parts of `board.file`, which gives each its name, package, patch and place. `power` is that of each."
    )
    power: Annotated[float, _Watts(**vars(POWER))] = required(
        "The heat that it gives off; during the pulse, if it has one."
    )
    efficiency: Annotated[float, Quantity(units.SHARE, 0, 0.9999)] = key(
        "With it, `power` is what goes in, and this share leaves as light or work and not as heat.", 0.0
    )
    count: Annotated[int | None, whole_number(1, limits.MAX_SOURCES)] = key(
        "How many there are. `power` is that of each.", absent="one for each point of `at`, else 1"
    )
    package: Annotated[str | None, _PACKAGE] = key("Sets the contact patch, with the tab towards +y.")
    size: Annotated[list[float] | None, Sides({"x": millimetres(0.1), "y": millimetres(0.1)})] = key(
        "The contact patch.", absent="the package's, else the whole mounting face"
    )
    at: Annotated[list[list[float]] | None, Points(POINT, limits.MAX_SOURCES, "points")] = key(
        "The patch's centre, from the centre of the mounting face, or from x = 0 of a profile's corners.",
        absent="the centre; several are placed for the coolest junction",
    )
    angle: Annotated[float | None, ANGLE] = key("Turns the patch and its holes, anticlockwise.")
    height: Annotated[float | None, millimetres(0.05, 500)] = key(
        "Of its top above the board. The sink then reaches down to it with a pedestal."
    )
    r_jc: Annotated[float, _RESISTANCE] = key("Junction to case, from the data sheet.", 0.0)
    r_cs: Annotated[float | None, _RESISTANCE] = key(
        "Case to sink. Or give `interface`.", absent="from the interface, else 0"
    )
    interface: Annotated[str | Layer | None, WordOr(_INTERFACE, Block(Layer))] = key(
        "What lies between case and sink.", absent="grease under a package with no r_cs"
    )
    r_jb: Annotated[float | None, _RESISTANCE] = key(
        "Junction to board. With `r_ba`, a second path beside the sink."
    )
    r_ba: Annotated[float | None, Quantity(units.RESISTANCE, 0.001, 1000)] = key("Board to air.")
    max_junction: Annotated[float | None, TEMPERATURE] = key(
        "The hottest that the junction may run.", absent="no limit"
    )
    max_case: Annotated[float | None, TEMPERATURE] = key("The hottest that the case may run.")
    hole: Annotated[Any, HOLE_TYPE] = key("Makes the holes that the package needs, of this type.")
    pulse: Annotated[Pulse | None, Block(Pulse)] = key(
        "One pulse by its `duration`, or a repeating one by two keys."
    )
    foster: Annotated[
        list[list[float]] | None,
        Table(
            Group({"r": Quantity(units.RESISTANCE, 1e-9, 1000), "tau": _TIME}),
            limits.MAX_FOSTER_TERMS,
            "Foster terms",
        ),
    ] = key("The data sheet's Foster terms. Their sum is `r_jc`.")

    @property
    def copies(self) -> int:
        return self.count or (len(self.at) if self.at else 1)

    def check_ref(self) -> None:
        if self.ref and (given := self.given("name", "at", "angle")):
            problem = "The board gives each `ref` its name, its place and its turn."
            raise Problem(problem, f"Remove `{given[0]}`.", given[0])
        if self.ref and self.count not in (None, len(self.ref)):
            problem = f"The count is {self.count}, but `ref` names {len(self.ref)}."
            raise Problem(problem, "List each part under `ref`, and leave `count` out.", "count")

    def check_angle(self) -> None:
        if self.angle and self.angle % 90 and not (self.ref or self.at or self.copies == 1):
            raise Problem("Parts are placed for you only at right angles.", "Give each its `at`.", "angle")

    def check_count(self) -> None:
        if self.at and len(self.at) != self.copies:
            raise Problem(
                f"The count is {self.count}, but `at` has {len(self.at)} point{'s' * (len(self.at) > 1)}.",
                "Give one [x, y] for each, or leave `at` out to have them placed.",
                "at",
            )

    def check_size(self) -> None:
        if self.package and PACKAGES[self.package].needs_size and not (self.size or self.ref):
            remedy = "Add the face that touches the sink, such as `size: 14 x 14`."
            raise Problem(f"A {self.package} comes in many sizes.", remedy, "package")

    def check_board(self) -> None:
        if len(given := self.given("r_jb", "r_ba")) == 1:
            remedies = {
                "r_jb": "Add `r_ba`, board to air: about the data sheet's RθJA less its RθJB.",
                "r_ba": "Add `r_jb`, junction to board: the data sheet's RθJB.",
            }
            raise Problem("The path through the board takes both r_jb and r_ba.", remedies[given[0]], *given)

    def check_contact(self) -> None:
        self.at_most_one("r_cs", "interface")

    def check_hole(self) -> None:
        if self.hole and not (self.package or self.ref):
            raise Problem(
                "Only a package says where its holes are.",
                "Add `package`, or list the hole under `mounting.holes`.",
                "hole",
            )
        if self.hole and self.package and not PACKAGES[self.package].holes:
            raise Problem(
                f"The catalogue has no screw holes for a {self.package}.",
                "Remove `hole`. Holes for a clamp or holder go under `mounting.holes`.",
                "hole",
            )

    def check_position(self) -> None:
        if any(map(any, self.at or [])) and not (self.package or self.size or self.ref):
            raise Problem(
                "A source with no package or size covers the whole face, and cannot be moved.",
                "Add `package` or `size: [x, y]`.",
                "at",
            )
