"""Profiles and solids that a spec gives, read and ready for their routes."""

from contextlib import nullcontext, suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from heatsink_cad.catalog.packages import PACKAGES
from heatsink_cad.catalog.sections import SECTIONS
from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.choices import Choices, FaceChoice, NoExtrusion, Patch
from heatsink_cad.profiles.profile import Profile, Solid
from heatsink_cad.spec.mistakes import Problem, Unreadable, either
from heatsink_cad.spec.models import Spec
from heatsink_cad.spec.profile_models import READING_KEYS, STOCK_KEYS
from heatsink_cad.spec.reading_notes import Notes
from heatsink_cad.spec.shelf import Item, shelf_items
from heatsink_cad.spec.sink_models import SinkKeys

_MAX_WARNED = 5  # profiles whose doubts are each given in full


@dataclass
class Stock:
    profiles: list[Profile] = field(default_factory=list)
    solid: Solid | None = None  # of `sink.solid`, which has a profile too if it is a near-extrusion


def _patches_of(spec: Spec) -> tuple[Patch, ...]:
    """Of the sources that have a size. Those that are still to be placed count as at the centre."""
    patches, sources = [], []
    with suppress(Unreadable):
        sources = spec.sources
    for entry in sources:
        with suppress(Unreadable):
            package = PACKAGES[entry.package] if entry.package else None
            size = entry.size or [side * 1e3 for side in (package.contact if package else ())]
            patches += [Patch(x, y, *size) for x, y in entry.at or [[0.0, 0.0]] if size]
    return tuple(dict.fromkeys(patches))


def _blown_on_tips(spec: Spec) -> bool:
    with suppress(Unreadable):
        return bool(spec.cooling and "tips" in spec.cooling.inlet)
    return False


def _on_a_board(spec: Spec) -> bool:
    with suppress(Unreadable):
        return bool(spec.board and spec.board.file)
    return False


def read_stock(spec: Spec, folder: Path | None, notes: Notes) -> Stock:
    """Leaves in `notes.sink_keys` the keys that load the same again, with no folder."""
    sink, patches = spec.sink_keys, _patches_of(spec)
    is_given = bool(sink.model_fields_set & {"profile", "solid"})
    _check_keys(sink, is_given)
    if not is_given:
        return Stock()
    stock, read, doubts = Stock(), [], []
    seat = Choices(patches=patches, movable=not _on_a_board(spec))
    mistakes, warnings = len(notes.mistakes.found), len(notes.warnings)
    for item in shelf_items(sink, folder, notes):
        try:
            doubts.append(_read(item, seat, bool(sink.solid), _blown_on_tips(spec), stock))
        except SpecError as error:
            item.fail(error, notes)
        else:
            read.append(item)
    if len(notes.mistakes.found) > mistakes:
        raise Unreadable("profile")
    if not read:
        first = notes.warnings[warnings].replace(" is left out.", ":", 1)
        raise Problem("No file in the folder can be read.", first, "sink", "profile")
    _warn([each for each in doubts if each], notes)
    _warn_of_idle_keys(sink, read, notes)
    entries = [_standalone(item) for item in read]
    notes.sink_keys = {"solid": entries[0]} if sink.solid else {"profile": entries}
    notes.sink_keys |= dict.fromkeys(STOCK_KEYS)
    if not any(item.file for item in read):
        notes.defaults |= dict.fromkeys((f"sink.{key}" for key in READING_KEYS), "")
    return stock


def _check_keys(sink: SinkKeys, is_given: bool) -> None:
    if is_given and sink.given("profile", "solid")[1:]:
        raise Problem("profile and solid cannot be given together.", "Keep one of them.", "sink", "solid")
    with suppress(Unreadable):  # a misspelt family must not hide other mistakes
        if sink.given("solid") and not sink.only_bought:
            problem = "A solid is a finished part, and is not compared with others."
            raise Problem(
                problem, "Remove `family`, or give an extrusion's file as `profile`.", "sink", "family"
            )
        if sink.bought_families and not is_given:
            remedy = "Add a DXF or STEP file, or write `profile: stock` for the package's own sections."
            raise Problem("This key is missing.", remedy, "sink", "profile")


def _read(item: Item, seat: Choices, whole: bool, on_tips: bool, stock: Stock) -> list[str]:
    """Add it to the stock, and return the warnings. A section tells nothing of air blown onto the tips."""
    keys, warnings = item.keys, []
    if item.file is None:
        section = SECTIONS.get(keys.get("file", ""))
        rings = (section.outline, *section.voids) if section else (keys["corners"], *keys.get("voids", ()))
        profile = _drawn(tuple(tuple(map(tuple, ring)) for ring in rings))
    else:
        from heatsink_cad.profiles.reading import read_profile, read_whole

        face = FaceChoice.of(keys["mounting_face"]) if "mounting_face" in keys else None
        choices = Choices(keys.get("outline"), keys.get("units"), face, seat.patches, seat.movable)
        if whole and not item.file.is_step:
            raise SpecError("A solid is read from a STEP file.", "Give a section's DXF as `sink.profile`.")
        reading = None
        with suppress(NoExtrusion) if whole else nullcontext():
            reading = read_profile(item.file, choices)
        if reading is None or (whole and on_tips):
            face = face or (FaceChoice(reading.face.looks) if reading else None)
            stock.solid = read_whole(item.file, replace(choices, face=face))
            return []
        profile, warnings = reading.profile, [f"{item.name}: {each}" for each in reading.warnings]
        keys["mounting_face"] = str(reading.face)  # so that it stays when the sources are moved
        stock.solid = profile.solid if whole else None
    sold: dict[str, Any] = {
        "price_per_metre": keys.get("price_per_metre"),
        "new_die": keys.get("die") == "new",
    }
    stock.profiles.append(replace(profile, name=item.name, **sold))
    return warnings


@lru_cache(maxsize=1024)
def _drawn(rings: tuple[Any, ...]) -> Profile:
    from heatsink_cad.profiles.section import drawn_profile

    return drawn_profile("", rings[0], rings[1:])


def _standalone(item: Item) -> Any:
    keys = item.keys | ({"sha256": item.file.sha256} if item.file else {})
    if item.name != (item.file.name if item.file else keys.get("file")):
        keys = keys | {"name": item.name}
    return keys["file"] if list(keys) == ["file"] else keys


def _warn(doubts: list[list[str]], notes: Notes) -> None:
    notes.warnings += [warning for each in doubts[:_MAX_WARNED] for warning in each]
    if (more := len(doubts) - _MAX_WARNED) > 0:
        notes.warnings.append(
            f"There are such doubts about {more} more of the files. Rate one alone to see its own."
        )


def _warn_of_idle_keys(sink: SinkKeys, items: list[Item], notes: Notes) -> None:
    """`items` are those that were read."""

    def heeds(item: Item, key: str) -> bool:
        return item.file is not None and (key == "mounting_face" or not item.file.is_step)

    shared = [
        key
        for key in sink.given(*READING_KEYS)
        if not any(key in each.shared and heeds(each, key) for each in items)
    ]
    own = [
        (key, each) for each in items for key in READING_KEYS if key in each.keys and key not in each.shared
    ]
    idle = [f"`sink.{key}`" for key in shared] + [
        f"`{key}` of {each.name}" for key, each in own if not heeds(each, key)
    ]
    if idle := idle[:_MAX_WARNED]:
        notes.warnings.append(
            f"{either(idle, 'and')} {'have' if idle[1:] else 'has'} no effect: `outline` and `units` apply "
            "to a DXF, and `mounting_face` to a DXF or STEP file, unless its entry has its own."
        )
