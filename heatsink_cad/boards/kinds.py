"""What a footprint is, by its name, its ref and its pads."""

import re
from functools import cache, lru_cache

from heatsink_cad.boards.board import split_ref
from heatsink_cad.boards.footprints import Footprint, Pad
from heatsink_cad.catalog.packages import PACKAGES, Package
from heatsink_cad.catalog.screws import SCREWS, Screw

_FAMILIES = {
    "QFN": r"[A-Z]{0,4}(QFN|DFN)|LFCSP|MLF|[PUVWXT]{0,3}SON",
    "BGA": r"[A-Z]{0,5}BGA|[A-Z]{0,3}CSP",
    "QFP": r"[A-Z]{0,3}QFP",
}
# Spellings that footprints use, beyond the catalogue's.
_SPELLINGS = {"D-PAK": "DPAK", "DDPAK": "D2PAK", "DD-PAK": "D2PAK", "PowerPAK SO-8L": "PowerPAK-SO-8"}
_SPELLINGS |= {"PG-TO-220-7Lead": "D2PAK-7", "Pentawatt": "TO-220-5"}
_NO_FOOTPRINTS = (
    "COB",
    "Peltier",
    "LED-star",
    "SSR",
    "HTSSOP-44",
)  # their names mean other things on a board
_SINK = re.compile(r"heat.?sink|k(ü|ue)hlk|radiat(eu|o)r|dissipat", re.IGNORECASE)
_MOUNTING = re.compile(r"mount|hole|stand.?off|screw(?!.?term)|mtg|\bM[2-6]\b", re.IGNORECASE)
_NO_MOUNTING = re.compile(r"wire|test.?p|banana|terminal|jack|lug|fiducial|tooling|redcube", re.IGNORECASE)
_CONNECTOR = re.compile(
    r"conn|header|pin.?head|pin.?socket|socket.?strip|terminal|usb|rj.?(45|1[12])|jack|jst|molex|d.?sub|hdmi|"
    r"xt[369]0|solder.?wire|wire.?pad|bornier",
    re.IGNORECASE,
)
_GROUND = re.compile(r"gnd|earth|chassis|shield|^/?pe$|vss|^net-\((h|mh|mk)\d", re.IGNORECASE)
_UNWIRED = re.compile(r"unconnected|Net-\((HS|H|MP)\d")
_PLAY = 0.02  # mm: the least by which a hole is wider than its screw
_MAX_VIA = 1.0  # mm


def package_of(footprint: Footprint) -> Package | None:
    """By its name, or else by that of its 3D model, or by its description."""
    reach = max(footprint.drawing.extent.size) / 1e3
    for words in footprint.name, footprint.model, footprint.description.partition("http")[0]:
        if (package := _named(words)) and 0.6 * min(package.body) <= reach:
            on_the_surface = package.board is not None and not package.needs_size
            if not (package.seat and len(footprint.drawing.pins) < 2) and not (
                on_the_surface and len(footprint.drawing.pads) < 2
            ):
                return package
    return None


def is_sink(footprint: Footprint) -> bool:
    """Not a transistor, a sensor or a fan's connector that is named for the sink that it goes with."""
    letters = split_ref(footprint.ref)[0].upper()
    if letters in ("Q", "U", "D", "IC", "T", "VR") and len(footprint.drawing.pins) > 1:
        return False
    if letters == "HS":
        return True
    named = _names_a_sink(f"{footprint.library} {footprint.name} {footprint.value}")
    return named and len({net for net in footprint.nets.values() if not _UNWIRED.match(net)}) < 2


@lru_cache(maxsize=1024)
def _names_a_sink(words: str) -> bool:
    return bool(_SINK.search(words))


def is_connector(footprint: Footprint) -> bool:
    letters = split_ref(footprint.ref)[0].upper()
    if not footprint.drawing.pads or letters in ("U", "IC", "Q", "D", "R", "C", "L", "F", "Y", "SW"):
        return False
    if letters == "TP" and not screw_pads(footprint):
        return False
    by_ref = letters in ("J", "P", "CN", "CON", "CONN", "USB", "TB", "XS", "XP")
    return by_ref or bool(_CONNECTOR.search(f"{footprint.library} {footprint.name}"))


def screw_pads(footprint: Footprint) -> list[tuple[Pad, Screw]]:
    """Its holes that a screw passes, each once."""
    found: list[tuple[Pad, Screw]] = []
    for pad in footprint.drawing.pads:
        screw = pad.drill > 2 and screw_for(pad.drill, footprint.name)
        if screw and all(abs(pad.at - other.at) > 1 for other, _ in found):
            found.append((pad, screw))
    return found


def is_mounting(footprint: Footprint) -> bool:
    """Whether it is nothing but holes for screws: no part, and no terminal for a wire."""
    holes, pads = [pad for pad, _ in screw_pads(footprint)], footprint.drawing.pads
    if (
        not holes
        or _NO_MOUNTING.search(footprint.name)
        or "Wuerth" in footprint.library
        or is_sink(footprint)
    ):
        return False
    for pad in pads:  # a ring of copper and its vias may surround a hole
        around = (abs(pad.at - hole.at) < 1.5 * hole.drill and pad.drill <= _MAX_VIA for hole in holes)
        if pad not in holes and not any(around):
            return False
    letters = split_ref(footprint.ref)[0].upper()
    nets = [net for net in footprint.nets.values() if not net.startswith("unconnected")]
    grounded = all(_GROUND.search(net) for net in nets)
    if nets and letters in ("J", "CN", "CON", "W", "TP") + ("P",) * (not grounded):
        return False  # a binding post, which a boss would short to the sink
    if letters in ("H", "MH", "MK", "HOLE") or _MOUNTING.search(footprint.name):
        return True
    if not any(pad.plated for pad in holes):
        return len(holes) == 1 or not footprint.model
    return len(holes) == 1 and grounded and not (nets and letters == "P")


@lru_cache(maxsize=1024)
def screw_for(drill_mm: float, name: str = "") -> Screw | None:
    """The one that the name states, or else the largest metric one that passes.

    >>> screw_for(3.048).name, screw_for(4.1, "MountingHole_4.1mm_M3").name, screw_for(2.0)
    ('M3', 'M3', None)
    """
    passing = [screw for screw in SCREWS.values() if screw.diameter * 1e3 + _PLAY <= drill_mm]
    for screw in reversed(passing):
        if re.search(rf"(?<![A-Z\d]){re.escape(screw.name.lstrip('#'))}(?![\d.])", name.upper()):
            return screw
    metric = [screw for screw in passing if screw.system == "metric"]
    return max(metric, key=lambda screw: screw.diameter, default=None)


@lru_cache(maxsize=4096)
def _named(words: str) -> Package | None:
    """The package with the longest name in these words.

    >>> [_named(each).name for each in ("TO220FP_Vertical", "TO-263-7_TabPin4", "HVQFN-24")], _named("TO-39")
    (['TO-220F', 'D2PAK-7', 'QFN'], None)
    """
    groups, known = _groups(words[:200]), _packages_by_groups()
    for length in range(6, 0, -1):
        for start in range(len(groups) - length + 1):
            if package := known.get(groups[start : start + length]):
                return package
    for group in groups:
        for name, pattern in _FAMILIES.items():
            if re.fullmatch(pattern, group):
                return PACKAGES[name]
    return None


def _groups(words: str) -> tuple[str, ...]:
    """Runs of letters, and numbers. A length such as 2.54 is one, so that it is no count of leads."""
    return tuple(re.findall(r"[A-Z]+|\d+(?:\.\d+)?", words.upper()))


@cache
def _packages_by_groups() -> dict[tuple[str, ...], Package]:
    spellings = {
        alias: name
        for name, package in PACKAGES.items()
        if name not in _NO_FOOTPRINTS and not package.needs_size
        for alias in (name, *package.aliases)
        if alias[0].isalpha()
    }
    return {_groups(alias): PACKAGES[name] for alias, name in (spellings | _SPELLINGS).items()}
