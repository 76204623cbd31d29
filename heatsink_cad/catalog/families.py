"""The families of fin that a spec can name."""

import math

from heatsink_cad.catalog.parameters import MAX_FINS, Count, Family, Length, Option, Thickness, Variant, Words
from heatsink_cad.tables import Table

MAX_SEARCHED_PINS_A_SIDE = 50

_COUNT_SYNONYMS = ("fins", "number", "fin_count")
_FIN_THICKNESS = Thickness(
    key="thickness", label="fin thickness", help="Of a fin, at its tip.", synonyms=("fin_thickness",)
)
_USUAL_PROCESSES: dict[str, dict[str, tuple[str, ...]]] = {
    "cnc": {},
    "extrusion": {},
    "die-cast": {},
    "lpbf": {},
    "fdm": {},
    "cold-forged": {},
    "pressed": {},
}

STRAIGHT = Family(
    name="straight",
    title="Straight fins",
    aliases=("plate", "plate fin", "straight fin", "straight fins", "finned", "comb"),
    processes=_USUAL_PROCESSES | {"skived": {}},
    inlets=("end", "tips"),
    keys=(
        Count(
            key="count", label="fin count", help="How many fins. 0 is a bare plate.", synonyms=_COUNT_SYNONYMS
        ),
        _FIN_THICKNESS,
    ),
)


def _pins(key: str, field: str, across: str, help: str, *synonyms: str) -> Count:
    return Count(
        key=key, field=field, label=f"pin {key}", help=help, synonyms=synonyms, across=across,
        limits=(1, MAX_FINS), stops=(2, 1, 30), searched=(2, MAX_SEARCHED_PINS_A_SIDE),
    )  # fmt: skip


PIN = Family(
    name="pin",
    title="Pin fins",
    noun="pin",
    words=Words(pattern="{count} × {rows}", fin="{shape} pin", size="{layout}, {thickness} mm across"),
    aliases=("pins", "pin fin", "pin fins"),
    outlines=("rectangle", "circle"),
    inlets=("end", "tips"),
    variants=(Variant("cross-cut", ("cross cut extrusion",), "extrusion", {"shape": "square"}),),
    processes=_USUAL_PROCESSES | {"extrusion": {"shape": ("square",), "layout": ("inline",)}},
    keys=(
        Option(
            key="shape", label="pin shape", help="The section of a pin.",
            values={"round": ("circular", "cylindrical"), "square": ()},
            absent="round, or square on an extrusion",
        ),
        Thickness(
            key="size", label="pin size", help="Diameter or side, at the tip.",
            synonyms=("diameter", "thickness"), typical=3,
            min_limit="min_pin", max_limit=None, slenderness_limit="max_height_to_pin",
        ),
        _pins("columns", "count", "width", "Pins across the width.", "cols"),
        _pins("rows", "rows", "length", "Pins along the length."),
        Option(
            key="layout", label="layout", help="Whether every second row is offset.",
            values={"inline": ("aligned",), "staggered": ()},
        ),
    ),
)  # fmt: skip

RADIAL = Family(
    name="radial",
    title="Radial fins",
    words=Words(other="a Ø{hub_diameter} mm {hub} hub"),
    aliases=("radial fin", "radial fins", "star"),
    outlines=("circle",),
    axis="z",
    baseless={"hub": "solid"},
    processes=_USUAL_PROCESSES,
    keys=(
        Count(
            key="count", label="fin count", help="How many fins.", synonyms=_COUNT_SYNONYMS,
            across="hub_diameter", factor=math.pi, searched=(3, MAX_FINS),
        ),
        _FIN_THICKNESS,
        Length(
            key="hub_diameter", label="hub diameter", help="Where the fins start.",
            limits=(0.5, 5000), step=2, stops=(4, 1, 60, 5, 150), shares=(0.2, 0.7), smallest=4,
        ),
        Option(
            key="hub", label="hub", help="A solid hub is as tall as the fins. An open one is empty.",
            values={"solid": (), "open": ("hollow",)},
        ),
    ),
)  # fmt: skip

PROFILE = Family(name="profile", title="Profile", keys=(), processes={"extrusion": {}}, bought=True)
# A spec does not name it: it names the family that the shape came from, and gives `sink.shape`.
SHAPED = Family(name="shaped", title="Shaped part", keys=(), processes={}, inlets=("end", "tips"))

# Searched when a spec names none. One more would change the answer to specs that are already written.
USUAL_FAMILIES = (STRAIGHT, PIN, RADIAL)
FAMILIES: Table[Family] = Table("catalog.families", {each.name: each for each in (*USUAL_FAMILIES, PROFILE)})


def designed_families() -> dict[str, Family]:
    """Those whose fins a spec sizes by keys, as they are registered now."""
    return {name: family for name, family in FAMILIES.items() if not family.bought}


def families_made_by(process: str) -> list[str]:
    return [name for name, family in designed_families().items() if process in family.processes]
