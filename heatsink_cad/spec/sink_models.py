"""The keys under `sink`. Values are in the spec's bare units."""

from functools import cache
from typing import Annotated, Any, ClassVar, cast

from pydantic import create_model

from heatsink_cad.catalog.families import FAMILIES
from heatsink_cad.catalog.finishes import FINISHES
from heatsink_cad.catalog.materials import MATERIALS
from heatsink_cad.catalog.parameters import Family, Option, Parameter, Variant
from heatsink_cad.catalog.processes import SHOP_LIMITS
from heatsink_cad.spec import units
from heatsink_cad.spec.mistakes import either
from heatsink_cad.spec.profile_models import FACE, OUTLINE, PROFILES, READING_SYNONYMS, SOLID, UNITS, Prices
from heatsink_cad.spec.range_types import Several, Span, WordOr, millimetres, whole_number
from heatsink_cad.spec.section import Block, Section, key, required
from heatsink_cad.spec.shape_models import ShapeKeys
from heatsink_cad.spec.typos import for_each
from heatsink_cad.spec.value_types import Choice, Quantity, Text, choice

Values = float | list[float] | dict[str, float] | None

TEMPERATURE = Quantity(units.TEMPERATURE, -100, 1000)
EMISSIVITY = Quantity(units.SHARE, 0, 1)
CONDUCTIVITY = Quantity(units.CONDUCTIVITY, 0.01, 1e6)
R_SA = Quantity(units.RESISTANCE, 1e-4, 1e4)
_DRAFT = Quantity(units.ANGLE, 0, 15)
_SIDE = Span(millimetres(2))
_SEARCHED = "searched"
_SPACING = Span(millimetres(0.1, 500))


class CustomMaterial(Section):
    synonyms: ClassVar = {
        "k": "conductivity",
        "thermal_conductivity": "conductivity",
        "rho": "density",
        "cp": "heat_capacity",
        "specific_heat": "heat_capacity",
    }

    name: Annotated[str | None, Text()] = key("What the report and the drawing call it.")
    conductivity: Annotated[float, CONDUCTIVITY] = required("Thermal conductivity.")
    density: Annotated[float | None, Quantity(units.DENSITY, 50, 25_000)] = key(
        "For the mass.", absent="that of the process's usual material"
    )
    heat_capacity: Annotated[float | None, Quantity(units.HEAT_CAPACITY, 50, 5000)] = key(
        "For the warm-up time.", absent="that of the process's usual material"
    )
    softening: Annotated[float | None, TEMPERATURE] = key(
        "A plastic's softening point. The sink must stay below it."
    )
    price: Annotated[float | None, Quantity(units.NUMBER, 0, 1e6)] = key(
        "Of stock, in USD/kg.", absent="that of the process's usual material"
    )


class CustomFinish(Section):
    name: Annotated[str | None, Text()] = key("What the report and the drawing call it.")
    emissivity: Annotated[float, EMISSIVITY] = required("From 0, no radiation, to 1, black.")


_LIMIT_KINDS = {
    "length": millimetres(0.01, or_zero=True),
    "ratio": Quantity(units.RATIO, 0.1, 1000),
    "angle": _DRAFT,
}
_NEVER_ZERO = dict.fromkeys(["min_fin", "min_pin", "min_gap", "max_fin", "max_height"], millimetres(0.02))
_SHOP_FIELDS: dict[str, Any] = {
    name: (Annotated[float | None, _NEVER_ZERO.get(name, _LIMIT_KINDS[kind])], key(help))
    for name, (kind, help) in SHOP_LIMITS.items()
}
Shop = create_model("Shop", __base__=Section, **_SHOP_FIELDS)

MATERIAL = Choice(
    "material",
    {name: material.aliases for name, material in MATERIALS.items()},
    prefixes=("aluminium", "al", "aa", "a", "enaw", "aw", "alloy", "copper", "cu"),
    note=" For another, give its own properties, as in {conductivity: 150, density: 2700}.",
)
FINISH = Choice(
    "finish",
    {name: finish.aliases for name, finish in FINISHES.items()},
    note=" For another, give its own emissivity, as in {emissivity: 0.7}.",
)
_PROCESS = choice(
    "process",
    "cnc",
    "extrusion",
    "die-cast",
    "skived",
    "lpbf",
    "fdm",
    "cold-forged",
    "pressed",
    advice=for_each(
        "printed, 3d printed, 3d printing, additive", "Metal is printed by lpbf, and plastic by fdm."
    ),
    cnc=["machined", "milled", "milling", "machining"],
    extrusion=["extruded"],
    die_cast=["die casting", "cast", "casting"],
    skived=["skiving"],
    lpbf=["slm", "dmls"],
    fdm=["fff"],
    cold_forged=["cold forging", "forged", "forging", "impact extruded", "impact extrusion"],
    pressed=["pressing", "sintered", "pressed ceramic"],
)


class SinkKeys(Section):
    """Those that all families share. `SinkBlock` adds `family`, and a section named after each."""

    synonyms: ClassVar = {
        "pin_height": "fin_height",
        "base": "base_thickness",
        "type": "family",
        "alloy": "material",
        **for_each("total_height, overall_height", "height"),
        **for_each("rth, rth_sa, theta_sa, r_ha, r_th, resistance, thermal_resistance", "r_sa"),
        **for_each("profiles, section, cross_section, dxf, shelf", "profile"),
        **READING_SYNONYMS,
    }

    r_sa: Annotated[float | None, R_SA] = key(
        "Alone, a bought sink that is known only by its rating. It gives temperatures, and no solid."
    )
    profile: Annotated[list[Any] | None, PROFILES] = key(
        "An extruded section, or a shelf of them to choose from: DXF or STEP. `stock` is the package's own."
    )
    solid: Annotated[Any, SOLID] = key("A STEP file of a finished part of any shape, in place of `profile`.")
    mounting_face: Annotated[str | None, FACE] = key(
        "The way that the face for the sources looks, in the file's frame. `-z 2` is the second widest such.",
        absent="the flat face that suits the sources",
    )
    outline: Annotated[int | None, OUTLINE] = key(
        "Which of a DXF's outlines is the section, as they are listed.", absent="the only one"
    )
    units: Annotated[str | None, UNITS] = key(
        "Of a DXF that names none, or the wrong ones.", absent="those of the file"
    )
    price_per_metre: Annotated[Any, Prices()] = key(
        "Of a profile as it is bought: one for all, or by name.", absent="estimated from its mass"
    )
    material: Annotated[list[Any] | None, Several(WordOr(MATERIAL, Block(CustomMaterial)))] = key(
        "From the catalogue, or by its properties.", absent="what the process usually takes"
    )
    finish: Annotated[list[Any] | None, Several(WordOr(FINISH, Block(CustomFinish)))] = key(
        "From the catalogue, or by its emissivity.",
        absent="anodized on the catalogue's wrought aluminium, else bare",
    )
    process: Annotated[list[Any] | None, Several(_PROCESS)] = key(
        "It shapes the part and limits the search.", absent="what the material usually takes, else cnc"
    )
    width: Annotated[Values, _SIDE] = key(
        "Across the fins (x). Needed unless `diameter` is given. For a profile, the room that it may take."
    )
    length: Annotated[Values, _SIDE] = key(
        "Along the fins (y). Needed unless `diameter` is given. For a profile, the length to cut."
    )
    diameter: Annotated[Values, _SIDE] = key(
        "Of a radial sink. In place of `width` and `length`, it gives pins a round base.",
        absent="the smaller of width and length",
    )
    base_thickness: Annotated[Values, Span(millimetres(0.1, 500, or_zero=True))] = key(
        "0, with radial fins and a solid hub, is a sunflower.", absent=_SEARCHED
    )
    fin_height: Annotated[Values, Span(millimetres(0.5, 2000, or_zero=True))] = key(
        "Above the base, for pins too. 0 is a bare plate.", absent=_SEARCHED
    )
    height: Annotated[Values, Span(millimetres(0.1, 2500))] = key("Of the base and the fins together.")
    min_gap: Annotated[float | None, millimetres(0.05, 500, or_zero=True)] = key(
        "The narrowest gap, on top of the process's own limit.", absent="the process's limit"
    )
    fillet: Annotated[float | None, millimetres(0.02, 50, or_zero=True)] = key(
        "Radius at the roots.", absent="what the process needs"
    )
    draft: Annotated[float | None, _DRAFT] = key("Taper, a side.", absent="what the process needs")
    tip: Annotated[Any, choice("tip", "flat", "round", flat=["square"], round=["rounded"])] = key(
        "The shape of a fin's tip.", "flat"
    )
    shop: Annotated[Section | None, Block(Shop)] = key(
        "Your shop's limits, in place of those of the process."
    )
    shape: Annotated[ShapeKeys | None, Block(ShapeKeys)] = key(
        "A shaped part, as `refine` writes it. The other keys then give the regular part that it came from."
    )

    @property
    def bought_families(self) -> list[str]:
        """Those of the words under `family` that stand for profiles."""
        return [name for name in self.named_families() if name in FAMILIES and FAMILIES[name].bought]

    @property
    def only_bought(self) -> bool:
        """Whether the spec gives profiles or a solid, and names no family to compare them with."""
        return bool(self.given("profile", "solid")) and self.named_families() == self.bought_families

    @property
    def diameter_alone(self) -> bool:
        return self.given("diameter", "width", "length") == ["diameter"] and not self.only_bought

    def named_families(self) -> list[str]:
        """The words under `family`, each of which is a family or a variant of one."""
        return list(dict.fromkeys(getattr(self, "family") or ()))  # noqa: B009

    def variants(self, family: Family) -> list[Variant]:
        """The ways in which the spec names a family. Its own name implies nothing."""
        named = {family.name: Variant(family.name)} | {each.name: each for each in family.variants}
        return [named[word] for word in self.named_families() if word in named] or [named[family.name]]

    def fins(self, family: Family) -> Section:
        """A family's section, with its defaults if the spec leaves it out."""
        return getattr(self, family.name) or _fin_keys(family)()


class SinkBlock(Block):
    """The value of `sink`, with the families as they are registered when a spec is read."""

    def __init__(self) -> None:
        pass

    @property
    def model(self) -> type[Section]:  # type: ignore[override]
        return _sink_keys(*FAMILIES.values())


def sizing_keys() -> SinkKeys:
    """An ordinary black extrusion, of any size that is stocked."""
    keys = {"family": "straight", "process": "extrusion", "width": {"max": "400"}, "length": {"max": "400"}}
    return cast(SinkKeys, SinkBlock().read(keys))


@cache
def _sink_keys(*families: Family) -> type[Section]:
    names = Several(
        Choice("family", {name: words for family in families for name, words in family.spellings.items()})
    )
    absent = "all of them, or the only one that the other keys describe"
    fields: dict[str, Any] = {
        family.name: (Annotated[Any, Block(_fin_keys(family))], key(f"{family.title}."))
        for family in families
        if not family.bought
    }
    which: Any = Annotated[Any, names], key("The kind of fin. A list compares them.", absent=absent)
    first = create_model("Family", __base__=Section, family=which)  # a base of its own, to be listed first
    return create_model("Sink", __base__=(SinkKeys, first), **fields)


@cache
def _fin_keys(family: Family) -> type[Section]:
    fields: dict[str, Any] = {each.key: _fin_key(each) for each in family.keys}
    instead = f"in place of {either((f'`{count.key}`' for count in family.counts), 'and')}"
    meanings = {"gap": "Clear space between two, at half height", "pitch": "Centre to centre"}
    fields |= {
        name: (Annotated[Values, _SPACING], key(f"{meaning}, {instead}. The nearest that fits is taken."))
        for name, meaning in meanings.items()
    }
    model = create_model(family.name.capitalize(), __base__=Section, **fields)
    model.synonyms = {word: each.key for each in family.keys for word in each.synonyms}
    model.synonyms |= {"fin_gap": "gap", "fin_pitch": "pitch"}
    return model


def _fin_key(each: Option | Parameter) -> tuple[Any, Any]:
    if isinstance(each, Option):
        default = None if each.absent else [*each.values][:1]
        words = Several(Choice(each.label, each.values))
        return Annotated[Any, words], key(each.help, default, absent=each.absent)
    number = millimetres(*each.limits) if each.unit else whole_number(*map(int, each.limits))
    return Annotated[Values, Span(number)], key(each.help, absent=_SEARCHED)
