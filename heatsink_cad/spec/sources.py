"""The keys under `sources` to Sources in SI units."""

import math
from dataclasses import replace
from itertools import count, islice

from heatsink_cad.catalog.interfaces import (
    CONTACTS,
    INTERFACES,
    MAX_SQUEEZE,
    Interface,
    likely_layer,
    yielding,
)
from heatsink_cad.spec import source_models as keys
from heatsink_cad.spec.design import ZERO_CELSIUS, BoardPath, Pulse, Source
from heatsink_cad.spec.limits import MAX_SOURCES
from heatsink_cad.spec.mistakes import Problem, Unreadable, either, quoted
from heatsink_cad.spec.models import Spec
from heatsink_cad.spec.reading_notes import Notes
from heatsink_cad.spec.source_checks import check_source, junction_to_case
from heatsink_cad.spec.source_places import check_places, package_of, patch_of, places_of, point

__all__ = ["make_source", "make_sources", "point", "turned"]

_SQUARE = 1e-4  # rad: a patch that is turned less moves by a micrometre


def make_sources(spec: Spec, notes: Notes) -> tuple[Source, ...]:
    entries = spec.sources
    names = _names(entries, notes)
    for index, (entry, name) in enumerate(zip(entries, names, strict=True)):
        check_source(entry, index, name, spec, notes)
    copy_names = _copy_names(entries, names)
    if (total := sum(map(len, copy_names))) > MAX_SOURCES:
        problem = f"With their counts, {total:,} sources are over the limit of {MAX_SOURCES}."
        raise Problem(problem, "Join neighbours into one source with their `size` and power.", "sources")
    unplaced = check_places(spec, copy_names, notes)
    if not any(entry.power for entry in entries):
        raise Problem("No source gives off any heat.", "Give a power above 0.", "sources", 0, "power")
    sources = []
    for index, entry in enumerate(entries):
        first = make_source(entry, index, names[index], index in unplaced, notes)
        sources += [replace(first, name=name, at=at) for name, at in places_of(entry, copy_names[index])]
    return tuple(sources)


def _names(entries: list[keys.Source], notes: Notes) -> list[str]:
    given: dict[int, str] = {}
    for index, entry in enumerate(entries):
        with notes.mistakes.noted("sources", index):
            if entry.name in given.values():
                problem = f"Two sources are named {quoted(entry.name)}."
                raise Problem(problem, "Give each its own name.", "name")
            given |= {index: entry.name} if entry.name else {}
    names, taken = [], set(given.values())
    for index in range(len(entries)):
        names.append(given.get(index) or next(f"S{n}" for n in count(index + 1) if f"S{n}" not in taken))
        taken.add(names[-1])
    return names


def _copy_names(entries: list[keys.Source], names: list[str]) -> list[list[str]]:
    """Three of Q are Q-1, Q-2 and Q-3, or the next numbers that no other source has."""
    copy_names = []
    for entry, name in zip(entries, names, strict=True):
        try:
            copies = entry.copies
        except Unreadable:
            copies = 1
        free = (f"{name}-{n}" for n in count(1) if f"{name}-{n}" not in names)
        copy_names.append([name] if copies == 1 else list(islice(free, copies)))
    return copy_names


def make_source(entry: keys.Source, index: int, name: str, unplaced: bool, notes: Notes) -> Source:
    key, size, r_jc = f"sources[{index}]", patch_of(entry), junction_to_case(entry)
    interface = _interface(entry, f"{key}.interface", notes)
    notes.defaults |= {
        f"{key}.name": name,
        f"{key}.efficiency": "",
        f"{key}.count": str(entry.copies) if entry.copies > 1 else "",
        f"{key}.size": f"({size[0] * 1e3:g} mm, {size[1] * 1e3:g} mm)" if size else "the whole mounting face",
        f"{key}.at": "placed for the coolest junction" if unplaced else "(0 mm, 0 mm)",
        f"{key}.r_jc": f"{r_jc:g} K/W",
        f"{key}.r_cs": "" if interface else "0 K/W",
        f"{key}.interface": interface.name if interface else "",
    }
    source = Source(
        name=name,
        power=entry.power * (1 - entry.efficiency),
        size=size,
        package=package_of(entry),
        r_jc=r_jc,
        r_cs=entry.r_cs,
        interface=interface,
        max_junction=_kelvin(entry.max_junction),
        hole=entry.hole,
        pulse=_pulse(entry.pulse) if entry.pulse else None,
        foster=tuple((r, tau) for r, tau in entry.foster or []),
        max_case=_kelvin(entry.max_case),
        board=BoardPath(entry.r_jb, entry.r_ba) if entry.r_jb is not None and entry.r_ba else None,
        efficiency=entry.efficiency,
        entry=index,
        unplaced=unplaced,
        height=None if entry.height is None else entry.height / 1e3,
    )
    return turned(source, math.radians(entry.angle)) if entry.angle else source


def turned(source: Source, angle: float) -> Source:
    """The source turned anticlockwise, in radians. Right angles go into its sizes, and leave no `angle`."""
    quarters = round(angle / (math.pi / 2))
    rest, size, package = angle - quarters * math.pi / 2, source.size, source.package
    for _ in range(quarters % 4):
        size = size and size[::-1]
        package = package and replace(
            package,
            contact=package.contact[::-1],
            body=package.body[::-1],
            holes=tuple((0.0 - y, x) for x, y in package.holes),
            lead_holes=tuple((0.0 - y, x) for x, y in package.lead_holes),
        )
    return replace(source, size=size, package=package, angle=rest if size and abs(rest) > _SQUARE else 0.0)


def _kelvin(celsius: float | None) -> float | None:
    return None if celsius is None else celsius + ZERO_CELSIUS


def _interface(entry: keys.Source, key: str, notes: Notes) -> Interface | None:
    if isinstance(entry.interface, keys.Layer):
        return _layer(entry.interface, key, notes, bool({"height", "ref"} & entry.model_fields_set))
    name = entry.interface or ("grease" if (entry.package or entry.ref) and entry.r_cs is None else None)
    return INTERFACES[name] if name else None


def _layer(layer: keys.Layer, key: str, notes: Notes, spanned: bool) -> Interface:
    """An interface by its figures. Its name states them, with the contact resistance that we add."""
    notes.defaults |= {f"{key}.type": "", f"{key}.contact": ""}
    if layer.impedance:
        thickness, impedance, figures = None, layer.impedance / 1e4, f"{layer.impedance:.3g} K·cm²/W"
        kind = layer.type
        # Under a pedestal the others still set the gap, and say how the layer fills it.
        if idle := layer.given(*([] if spanned else ["thickness", "conductivity", "type"]), "contact"):
            named = either((f"`{key}.{each}`" for each in idle), "and")
            notes.warnings.append(
                f"{named} {'has' if len(idle) == 1 else 'have'} no effect: "
                "`impedance` is that of the whole layer, contact included."
            )
    elif layer.thickness and layer.conductivity:
        thickness = layer.thickness / 1e3
        kind = layer.type or likely_layer(thickness, layer.conductivity)
        contact = CONTACTS[kind] if layer.contact is None else layer.contact / 1e4
        impedance = thickness / layer.conductivity + contact
        figures = f"{layer.thickness:g} mm at {layer.conductivity:g} W/mK, "
        figures += f"plus {contact * 1e4:.3g} K·cm²/W of contact"
        notes.defaults[f"{key}.contact"] = f"{contact * 1e4:g} K·cm²/W, typical of a {kind}"
    else:
        raise Unreadable(key)
    name = f"{layer.name}, {figures}" if layer.name else figures
    notes.defaults |= {f"{key}.{each}": "" for each in ("free_thickness", "max_squeeze", "electrical")}
    fitted = layer.thickness / 1e3 if layer.thickness else None
    bought = layer.free_thickness / 1e3 if layer.free_thickness else None
    gives = "pad" if bought else yielding(kind, fitted)
    insulating = layer.electrical == "insulating" if layer.electrical or gives == "paste" else None
    return Interface(
        name, impedance, "The spec.", insulating, thickness=thickness, kind=gives, fitted=fitted,
        conductivity=layer.conductivity, free_thickness=bought, max_squeeze=layer.max_squeeze or MAX_SQUEEZE,
    )  # fmt: skip


def _pulse(pulse: keys.Pulse) -> Pulse:
    return Pulse(pulse.on_time, pulse.cycle or (pulse.on_time / pulse.duty if pulse.duty else math.inf))
