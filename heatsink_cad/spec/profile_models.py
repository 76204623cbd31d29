"""The values of `sink.profile` and `sink.solid`, and of the keys that say how their files are read."""

from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.choices import UNITS_MM, FaceChoice
from heatsink_cad.profiles.limits import MAX_CORNERS, MAX_PROFILES, MAX_SIZE_MM, MAX_VOIDS
from heatsink_cad.spec import units
from heatsink_cad.spec.limits import MAX_TEXT
from heatsink_cad.spec.mistakes import Problem, quoted
from heatsink_cad.spec.range_types import Group, Several, WordOr, whole_number
from heatsink_cad.spec.section import Block, Section, key
from heatsink_cad.spec.shape_models import Checked
from heatsink_cad.spec.spelling import DASHES
from heatsink_cad.spec.typos import for_each
from heatsink_cad.spec.value_types import Quantity, Schema, Text, ValueType, choice, read_each, scalar

_COORDINATE = Quantity(units.LENGTH, -MAX_SIZE_MM, MAX_SIZE_MM)
_PRICE = Quantity(units.MONEY, 0, 1e6)
_PATH = Text(MAX_TEXT)
OUTLINE = whole_number(1, 100_000)
UNITS = choice(
    "unit",
    *UNITS_MM,
    mm=["millimetre", "millimetres", "millimeter", "millimeters"],
    cm=["centimetres", "centimeters"],
    m=["metre", "metres", "meter", "meters"],
    mil=["mils", "thou"],
    ft=["feet"],
    **{"in": ["inch", "inches"]},  # type: ignore[arg-type]
)
READING_KEYS = ("mounting_face", "outline", "units")
STOCK_KEYS = (*READING_KEYS, "price_per_metre")  # they mean nothing without a profile or a solid
SHAPING_KEYS = (
    "diameter",
    "base_thickness",
    "fin_height",
    "min_gap",
    "fillet",
    "draft",
    "tip",
)  # nor these with
READING_SYNONYMS = {
    **for_each("face, mount_face", "mounting_face"),
    **for_each("unit, file_units", "units"),
    **for_each("price_per_meter, price_per_m, cost_per_metre, cost_per_meter", "price_per_metre"),
}


class _Corners(Several):
    def read(self, raw: Any) -> list[Any]:
        if not isinstance(raw, list) or any(isinstance(item, str) for item in raw):
            raise Problem(
                "These are not corners.", "Write each in brackets of its own: [[x, z], [x, z], ...]."
            )
        return super().read(raw)

    def show(self, value: list[Any]) -> str:
        return f"{len(value)} corners"

    def schema(self) -> Schema:
        listed = {"type": "array", "items": self.item.schema(), "minItems": 3, "maxItems": self.max_items}
        return {"title": "[[x, z], ...] in mm", **listed}


CORNERS = _Corners(Group({"x": _COORDINATE, "z": _COORDINATE}), MAX_CORNERS, "corners")


def _are_corners(raw: Any) -> bool:
    """Whether a list is one ring, as against a list of rings, files or entries."""
    first = raw[0] if isinstance(raw, list) and raw else None
    if isinstance(first, dict):
        return set(first) == {"x", "z"}
    return isinstance(first, list) and not any(isinstance(item, list | dict) for item in first)


class _Voids(Several):
    def read(self, raw: Any) -> list[Any]:
        return [self.item.read(raw)] if _are_corners(raw) else super().read(raw)

    def shortest(self, data: list[Any]) -> Any:
        return data

    def schema(self) -> Schema:
        return super().schema() | {"title": "a list of such outlines"}


class _Face(ValueType):
    def read(self, raw: Any) -> str:
        try:
            return str(FaceChoice.of(scalar(raw, "a direction").translate(DASHES)))
        except SpecError as error:
            raise Problem(f"{quoted(raw)} is not the way that a face looks.", error.remedy) from None

    def schema(self) -> Schema:
        pattern = "^([-+−–] ?[xyzXYZ]|[xyzXYZ] ?[-+−–])([ ,#:]*[1-9][0-9]*)?$"
        return {"title": "-x, +x, -y, +y, -z or +z", "type": "string", "pattern": pattern}


FACE = _Face()


class Prices(ValueType):
    """One for every profile, or a mapping from names to prices."""

    def read(self, raw: Any) -> float | dict[str, float]:
        if not isinstance(raw, dict):
            return _PRICE.read(raw)
        return dict(zip(raw, read_each((name, _PRICE, price) for name, price in raw.items()), strict=True))

    def show(self, value: Any) -> str:
        return f"{len(value)} prices" if isinstance(value, dict) else _PRICE.show(value)

    def schema(self) -> Schema:
        one = _PRICE.schema()
        forms = [one, {"type": "object", "additionalProperties": one}]
        return {"title": "USD; or {name: USD, ...}", "anyOf": forms}


class SolidEntry(Section):
    synonyms: ClassVar = {"path": "file", **READING_SYNONYMS}

    file: Annotated[str | None, _PATH] = key("From the spec's folder.")
    sha256: Annotated[str | None, Text(64)] = key("Of the file, which is refused if it has changed.")
    name: Annotated[str | None, Text(200)] = key("What the result calls it.", absent="the file's name")
    mounting_face: Annotated[str | None, FACE] = key("For this one.", absent="as under `sink`")
    units: Annotated[str | None, UNITS] = key("For this one.", absent="as under `sink`")
    price_per_metre: Annotated[float | None, _PRICE] = key("For this one.", absent="as under `sink`")

    def check_file(self) -> None:
        if not self.given("file"):
            raise Problem("This key is missing.", "Name the STEP file.", "file")


class ProfileEntry(SolidEntry):
    synonyms: ClassVar = {
        **SolidEntry.synonyms,
        **for_each("folder, stock", "file"),
        **for_each("points, vertices", "corners"),
        **for_each("holes, tunnels", "voids"),
        "price": "price_per_metre",
    }

    file: Annotated[str | None, _PATH] = key("A file or folder, from the spec's folder, or a stock name.")
    outline: Annotated[int | None, OUTLINE] = key("For this one.", absent="as under `sink`")
    corners: Annotated[list[Any] | None, CORNERS] = key(
        "In place of `file`: the outline, in the sink's frame."
    )
    voids: Annotated[list[Any] | None, _Voids(CORNERS, MAX_VOIDS, "voids", may_be_empty=True)] = key(
        "Tunnels within `corners`."
    )
    die: Annotated[str | None, choice("die", "existing", "new", existing=["stock"], new=["custom"])] = key(
        "`new`: extruded to order, so it bears the die's cost and is held to the limits of extrusion.",
        absent="existing",
    )

    cfd: Annotated[Checked | None, Block(Checked)] = key("What `refine` found by CFD. It writes this itself.")

    def check_source(self) -> None:
        self.at_most_one("file", "corners")
        if self.die == "new" and self.given("price_per_metre"):
            remedy = "Remove it, and give your extruder's rates under `cost.rates`."
            raise Problem(
                "A section from a new die is costed from its mass and its die.", remedy, "price_per_metre"
            )
        if not self.given("file", "corners"):
            raise Problem("This profile has no shape.", "Give its `file` or its `corners`.")
        if self.given("file", "voids") == ["file", "voids"]:
            raise Problem(
                "A file's voids are read from the file.", "Draw them there, or give `corners`.", "voids"
            )


@dataclass(frozen=True, eq=False)
class _Entry(WordOr):
    def read(self, raw: Any) -> Any:
        return CORNERS.read(raw) if isinstance(raw, list) else super().read(raw)

    def show(self, value: Any) -> str:
        if isinstance(value, Section):
            return getattr(value, "name") or getattr(value, "file") or CORNERS.show(getattr(value, "corners"))  # noqa: B009
        return CORNERS.show(value) if isinstance(value, list) else str(value)

    def schema(self) -> Schema:
        forms = [self.word.schema(), CORNERS.schema(), self.item.schema()]
        return {"title": "a file, a folder, a stock name, corners or keys", "anyOf": forms}


class _Entries(Several):
    def read(self, raw: Any) -> list[Any]:
        if isinstance(raw, list) and raw and all(isinstance(item, str) and _is_number(item) for item in raw):
            CORNERS.read(raw)
        return [self.item.read(raw)] if _are_corners(raw) else super().read(raw)


def _is_number(text: str) -> bool:
    return text.lstrip("+-").replace(".", "", 1).isdigit()


PROFILES = _Entries(_Entry(_PATH, Block(ProfileEntry)), MAX_PROFILES, "profiles")
SOLID = WordOr(_PATH, Block(SolidEntry))
