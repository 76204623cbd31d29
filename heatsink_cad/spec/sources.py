"""The keys under `sources` to Sources in SI units, checked against one another and the sink."""

from itertools import combinations, count

from heatsink_cad.catalog.interfaces import INTERFACES
from heatsink_cad.catalog.packages import PACKAGES
from heatsink_cad.spec import models as keys
from heatsink_cad.spec.design import ZERO_CELSIUS, Point, Pulse, SinkSpec, Source
from heatsink_cad.spec.notes import Notes
from heatsink_cad.spec.problem import Problem, quoted
from heatsink_cad.spec.sinks import largest

_FOSTER_TOLERANCE = 0.03  # data sheets round the terms and their total separately
_DOUBTFUL_R_JC = 40.0
_DOUBTFUL_JUNCTION_C = 300.0
_TOUCHING = 1e-9


def make_sources(spec: keys.Spec, sink: SinkSpec, notes: Notes) -> tuple[Source, ...]:
    sources = []
    for index, (entry, name) in enumerate(zip(spec.sources, _names(spec.sources), strict=True)):
        try:
            source = _source(entry, name, f"sources[{index}]", notes)
            _check_chain(entry, source, spec.ambient, notes)
            _check_on_face(entry, source, sink)
        except Problem as problem:
            raise problem.under("sources", index) from None
        sources.append(source)
    if not any(source.power for source in sources):
        raise Problem("No source gives off any heat.", "Give a power above 0.", "sources", 0, "power")
    _check_overlaps(sources, notes)
    return tuple(sources)


def point(pair_mm: list[float]) -> Point:
    return pair_mm[0] / 1e3, pair_mm[1] / 1e3


def _names(entries: list[keys.Source]) -> list[str]:
    taken: set[str] = set()
    for index, entry in enumerate(entries):
        if entry.name in taken:
            problem = f"Two sources are named {quoted(entry.name)}."
            raise Problem(problem, "Give each its own name.", "sources", index, "name")
        taken |= {entry.name} if entry.name else set()
    names = []
    for number, entry in enumerate(entries, start=1):
        names.append(entry.name or next(f"S{n}" for n in count(number) if f"S{n}" not in taken))
        taken.add(names[-1])
    return names


def _source(entry: keys.Source, name: str, key: str, notes: Notes) -> Source:
    package = PACKAGES[entry.package] if entry.package else None
    size = point(entry.size) if entry.size else package.contact if package else None
    interface = entry.interface or ("grease" if package and entry.r_cs is None else None)
    r_jc = _junction_to_case(entry)
    notes.defaults |= {
        f"{key}.name": name,
        f"{key}.size": f"({size[0] * 1e3:g} mm, {size[1] * 1e3:g} mm)" if size else "the whole mounting face",
        f"{key}.r_jc": f"{r_jc:g} K/W",
        f"{key}.r_cs": "" if interface else "0 K/W",
        f"{key}.interface": interface or "",
    }
    return Source(
        name=name,
        power=entry.power,
        size=size,
        at=point(entry.at),
        package=package,
        r_jc=r_jc,
        r_cs=entry.r_cs,
        interface=INTERFACES[interface] if interface else None,
        max_junction=None if entry.max_junction is None else entry.max_junction + ZERO_CELSIUS,
        hole=entry.hole,
        pulse=_pulse(entry.pulse) if entry.pulse else None,
        foster=tuple((r, tau) for r, tau in entry.foster or []),
    )


def _pulse(pulse: keys.Pulse) -> Pulse:
    duty = pulse.duty or 1.0
    duration = pulse.duration or (pulse.period or 0.0) * duty
    return Pulse(duration, pulse.period or duration / duty)


def _junction_to_case(entry: keys.Source) -> float:
    if not entry.foster:
        return entry.r_jc
    total = round(sum(r for r, _ in entry.foster), 12)
    if not entry.given("r_jc"):
        return total
    if abs(total - entry.r_jc) > _FOSTER_TOLERANCE * entry.r_jc:
        problem = f"The Foster terms add up to {total:.4g} K/W, but r_jc is {entry.r_jc:g} K/W."
        raise Problem(problem, "Check that each term is [r, tau], or leave r_jc out.", "foster")
    return entry.r_jc


def _check_chain(entry: keys.Source, source: Source, ambient_c: float, notes: Notes) -> None:
    package = source.package
    where = "Use the data sheet's junction-to-case figure, RθJC or Rth(j-c), not RθJA."
    if package and package.max_r_jc and source.r_jc > package.max_r_jc:
        problem = (
            "That looks like the junction-to-ambient figure: "
            f"no {package.name} has an R_jc of {source.r_jc:g} K/W."
        )
        raise Problem(problem, f"{where} If it is right, give `size` in place of `package`.", "r_jc")
    if source.r_jc >= _DOUBTFUL_R_JC:
        notes.warnings.append(
            f"{source.name} has an R_jc of {source.r_jc:g} K/W. "
            f"That looks like the junction-to-ambient figure. {where}"
        )
    if entry.max_junction is None:
        return
    if entry.max_junction <= ambient_c:
        problem = (
            f"The limit of {entry.max_junction:g} °C is not above the ambient {ambient_c:g} °C, "
            "so no sink can meet it."
        )
        raise Problem(problem, "Give the junction's temperature, not its rise.", "max_junction")
    if entry.max_junction >= _DOUBTFUL_JUNCTION_C:
        notes.warnings.append(
            f"{source.name} has a junction limit of {entry.max_junction:g} °C. If that is in kelvin or °F, "
            "write the unit."
        )
    if package and not entry.given("r_jc", "foster"):
        notes.warnings.append(
            f"{source.name} has no r_jc, so its junction is taken to be as cool as its case. "
            "Add the data sheet's figure."
        )


def _check_on_face(entry: keys.Source, source: Source, sink: SinkSpec) -> None:
    if source.size is None:
        return
    across = largest(sink.diameter) if sink.diameter else 0.0
    for axis, (side, dimension) in enumerate((("width", sink.width), ("length", sink.length))):
        room, patch = max(largest(dimension), across), source.size[axis]
        if patch > room + _TOUCHING:
            problem = (
                f"The contact patch needs {patch * 1e3:g} mm, "
                f"but the sink's {side} is at most {room * 1e3:g} mm."
            )
            raise Problem(problem, "Make the sink larger.", "size" if entry.size else "package")
        if abs(source.at[axis]) > (reach := (room - patch) / 2) + _TOUCHING:
            remedy = (
                f"Keep {'xy'[axis]} within ±{reach * 1e3:.6g} mm: it is measured from the centre of the face."
            )
            raise Problem("The contact patch runs off the mounting face.", remedy, "at")


def _overlap(first: Source, second: Source, one: Point, other: Point) -> bool:
    return all(abs(first.at[i] - second.at[i]) < (one[i] + other[i]) / 2 - _TOUCHING for i in (0, 1))


def _check_overlaps(sources: list[Source], notes: Notes) -> None:
    for (_, first), (index, second) in combinations(enumerate(sources), 2):
        if not (first.size and second.size):
            continue
        bodies = [
            source.package.body if source.package else size
            for source, size in ((first, first.size), (second, second.size))
        ]
        if _overlap(first, second, first.size, second.size):
            x_mm, y_mm = ((bodies[0][i] + bodies[1][i]) * 500 for i in (0, 1))
            remedy = (
                f"Use `at` to put their centres at least {x_mm:.6g} mm apart in x, or {y_mm:.6g} mm in y."
            )
            raise Problem(f"{second.name} overlaps {first.name}.", remedy, "sources", index, "at")
        if _overlap(first, second, *bodies):
            notes.warnings.append(f"The bodies of {first.name} and {second.name} overlap. Move them apart.")
