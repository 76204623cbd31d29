"""The stack of tolerances between each part's top and its pedestal, and what it does to the junction.

An interface's thickness is that as fitted, so it is the nominal gap. The worst case adds every tolerance.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from heatsink_cad.catalog.interfaces import PASTE_CONDUCTIVITY, Interface, Yielding
from heatsink_cad.catalog.processes import Process
from heatsink_cad.geometry.features.patches import contact_area
from heatsink_cad.geometry.millimetres import TOLERANCE
from heatsink_cad.spec import tolerances as usual
from heatsink_cad.spec.design import ZERO_CELSIUS, Design, Route, Source
from heatsink_cad.spec.mistakes import either
from heatsink_cad.thermal.rating import Rating, rate

AIR_CONDUCTIVITY = 0.029  # W/mK, at about 60 °C
# All by judgement: the squeeze that still wets both faces, the step in which pads are sold, the conductivity
# of one that gives none, and the widest gap in which a paste stays put.
MIN_SQUEEZE, PAD_STEP, PAD_CONDUCTIVITY, MAX_PASTE = 0.05, 0.25e-3, 3.0, 0.15e-3
MAX_PART_TOLERANCE = 0.3e-3  # by judgement


class Term(NamedTuple):
    name: str
    size: float  # ± in m
    basis: str


@dataclass(frozen=True)
class PadStack:
    """Lengths are in m, and temperatures in K. A squeeze is a share of the pad; below 0 it does not touch."""

    source: str
    index: int
    kind: Yielding
    gap: float
    terms: tuple[Term, ...]
    free_thickness: float | None = None  # of the soft pad to buy, as are the next three
    pad_tolerance: float = 0.0  # ± as a share of that
    max_squeeze: float = 0.0
    chosen: bool = False  # by us: the thinnest that keeps its contact
    junction: float = math.nan
    worst_junction: float = math.nan  # with every gap at its widest, and air where a layer does not fill it
    limit: float | None = None
    warnings: tuple[str, ...] = ()

    @property
    def tolerance(self) -> float:
        return sum(term.size for term in self.terms)

    @property
    def likely(self) -> float:
        """± in m if the terms are independent: their root sum square."""
        return math.hypot(*(term.size for term in self.terms))

    @property
    def is_guesswork(self) -> bool:
        """Whether the doubt about the part's height is beyond what any package's drawing allows."""
        return self.terms[0].basis != "given" and self.terms[0].size > MAX_PART_TOLERANCE

    @property
    def least_gap(self) -> float:
        """Negative where the pedestal would bear on the part."""
        return self.gap - self.tolerance

    @property
    def greatest_gap(self) -> float:
        return self.gap + self.tolerance

    @property
    def least_squeeze(self) -> float | None:
        pad = self.free_thickness
        return 1 - self.greatest_gap / (pad * (1 - self.pad_tolerance)) if pad else None

    @property
    def greatest_squeeze(self) -> float | None:
        pad = self.free_thickness
        return 1 - max(self.least_gap, 0) / (pad * (1 + self.pad_tolerance)) if pad else None


def pad_stacks(
    design: Design, route: Route, rating: Rating, source_rises: Sequence[float] | None = None
) -> tuple[PadStack, ...]:
    """One for each source whose gap the sink's shape sets. For another method's answer, give its rises."""
    stacks = gaps_of(design, route.process)
    if not stacks:
        return ()
    sink, sources = rating.transfer.sink, list(design.sources)
    for stack in stacks:
        source = sources[stack.index]
        added = added_impedance(stack, source.interface) / float(contact_area(sink, source))
        sources[stack.index] = replace(source, r_cs=float(rating.links[stack.index].r_cs) + added)
    widest = rate(replace(design, sources=tuple(sources)), route, sink)  # a board then takes more of the heat
    found = []
    for stack in stacks:
        index = stack.index
        junction = float(rating.temperatures(index, source_rises[index] if source_rises else None)[2])
        worst = junction + float(widest.temperatures(index)[2] - rating.temperatures(index)[2])
        stack = replace(stack, junction=junction, worst_junction=worst, limit=sources[index].max_junction)
        found.append(replace(stack, warnings=tuple(f"{stack.source}: {each}" for each in _faults(stack))))
    return tuple(found)


def stack_warnings(stacks: Sequence[PadStack]) -> list[str]:
    """Those of all the stacks, with one sentence for the sources that share it."""
    names: dict[str, list[str]] = {}
    for stack in stacks:
        for fault in _faults(stack):
            names.setdefault(fault, []).append(stack.source)
    return [f"{either(sources, 'and')}: {fault}" for fault, sources in names.items()]


def gaps_of(design: Design, process: Process) -> list[PadStack]:
    """The stacks without their temperatures.

    A part's own screw or clip closes its joint. So does a sink that rests on one part and on nothing else.
    """
    spanned = [index for index, s in enumerate(design.sources) if s.height is not None and not s.clamped]
    rests = len(spanned) == 1 and not (design.underside and design.underside.landings)
    found = []
    for index in spanned:
        source = design.sources[index]
        layer = source.interface or Interface("", 0.0)
        if rests and layer.kind != "pad":
            continue
        stack = PadStack(source.name, index, layer.kind, layer.gap, _terms(design, source, process))
        if layer.kind == "pad":
            spread = usual.PAD if design.tolerances.pad is None else design.tolerances.pad
            pad = layer.free_thickness or _thinnest_pad(stack.greatest_gap, spread)
            stack = replace(stack, free_thickness=pad, pad_tolerance=spread, max_squeeze=layer.max_squeeze)
            stack = replace(stack, chosen=not layer.free_thickness)
        found.append(stack)
    return found


def added_impedance(stack: PadStack, layer: Interface | None) -> float:
    """What the widest gap adds to the layer's impedance, in K·m²/W."""
    if layer is None or stack.kind == "rigid":
        return stack.tolerance / AIR_CONDUCTIVITY
    if stack.free_thickness is None:
        return stack.tolerance / (layer.conductivity or PASTE_CONDUCTIVITY)
    filled = min(stack.greatest_gap, stack.free_thickness * (1 - stack.pad_tolerance))
    thicker = max(filled - (layer.thickness or stack.gap), 0)  # than its impedance was given for
    air = stack.greatest_gap - filled
    return thicker / (layer.conductivity or PAD_CONDUCTIVITY) + air / AIR_CONDUCTIVITY


def _terms(design: Design, source: Source, process: Process) -> tuple[Term, ...]:
    given = design.tolerances

    def term(name: str, own: float | None, default: float, basis: str = "by judgement") -> Term:
        return Term(name, default, basis) if own is None else Term(name, own, "given")

    part = term("part's height", given.part, usual.PART)
    if given.part is None and source.height_tolerance is not None:
        part = Term(part.name, source.height_tolerance, "of its package")
    # Screws hold the board to the bosses, so it can bow only between them, or beyond them.
    landings = design.underside.landings if design.underside else ()
    if landings:
        span = 2 * min(math.dist(source.at, landing.at) for landing in landings)
    else:
        span = max(math.dist(source.at, other.at) for other in design.sources)
    bow = usual.BOW if given.bow is None else given.bow
    return (
        part,
        term("solder", given.solder, usual.SOLDER),
        Term("board's bow", bow * span, f"{100 * bow:.3g} % of a span of {span * 1e3:.0f} mm"),
        term(
            "pedestal over bosses", given.sink, given.of_pedestals(process), f"{process.name}, by judgement"
        ),
    )


def _thinnest_pad(greatest_gap: float, spread: float) -> float:
    return math.ceil(greatest_gap / ((1 - spread) * (1 - MIN_SQUEEZE) * PAD_STEP) - 1e-9) * PAD_STEP


def _better_pad(stack: PadStack) -> str:
    """The thinnest pad whose squeeze stays in its range, and the gap for it."""
    if stack.is_guesswork:
        return f"Its height is a guess, to ±{stack.terms[0].size * 1e3:.2g} mm: give it in `board.heights`."
    spread, most = (stack.pad_tolerance, stack.max_squeeze) if stack.free_thickness else (usual.PAD, 0.5)
    widest, narrowest = (1 - spread) * (1 - MIN_SQUEEZE), (1 + spread) * (1 - most)
    tighter = "tighten `mounting.tolerances`"
    if widest - narrowest < 0.05:
        return f"Use a softer pad or a putty, or {tighter}."
    pad = max(math.ceil(2 * stack.tolerance / ((widest - narrowest) * 2 * PAD_STEP) - 1e-9), 1) * 2 * PAD_STEP
    fitted = f"thickness: {pad * (widest + narrowest) / 2 * 1e3:.3g}, free_thickness: {pad * 1e3:g}"
    return f"A soft pad with `{fitted}` would take it up. Or use a putty, or {tighter}."


def _faults(stack: PadStack) -> Iterator[str]:
    least, most, remedy = stack.least_squeeze, stack.greatest_squeeze, _better_pad(stack)
    if least is not None and most is not None and stack.free_thickness:
        pad = f"at the worst of its tolerances, the {stack.free_thickness * 1e3:g} mm pad"
        faults = ["may lose contact"] * (least < -1e-9)
        if most > stack.max_squeeze + 1e-9:
            faults.append(f"is squeezed by more than {stack.max_squeeze:.0%}, which strains part and board")
        if faults:
            yield f"{pad} {', or '.join(faults)}. {remedy}"
    elif stack.least_gap < -TOLERANCE or (stack.kind == "rigid" and stack.tolerance > TOLERANCE):
        layer = "so thin a paste" if stack.kind == "paste" else "a joint with no soft pad"
        opens = "open" if stack.kind == "rigid" or stack.greatest_gap > MAX_PASTE else "widen"
        yield (
            f"{layer} cannot take up the tolerances under a rigid sink, so the joint may {opens}, or the "
            f"pedestal bear on the part and bend the board. {remedy}"
        )
    if stack.limit is not None and stack.junction <= stack.limit < stack.worst_junction:
        if (least is None or least >= 0) and not stack.is_guesswork and stack.kind != "rigid":
            remedy = "Add `goal.margin`, or use an interface that conducts better."  # no air is in the gap
        yield (
            f"with the gap at its widest, {stack.greatest_gap * 1e3:.2f} mm, the junction reaches "
            f"{stack.worst_junction - ZERO_CELSIUS:.1f} °C, above its limit. {remedy}"
        )
