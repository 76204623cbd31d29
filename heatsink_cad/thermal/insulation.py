"""Live tabs that would be joined, through the sink, to other parts or to the board's mounting holes."""

from dataclasses import dataclass

from heatsink_cad.spec.design import Design, Source
from heatsink_cad.spec.mistakes import either


@dataclass(frozen=True)
class Insulator:
    """A tab that needs one."""

    source: str
    net: str  # empty where it is not known
    shares_with: tuple[str, ...]  # parts, and mounting holes
    insulated: bool | None  # by its interface. None: the spec does not say
    screwed: bool = False  # its screw then needs a shoulder washer too

    @property
    def warning(self) -> str:
        if self.insulated:
            return ""
        tab = f"The tab of {self.source} is live" + (f", on {self.net}" if self.net else "")
        shared = f"{tab}, and the sink also touches {either(self.shares_with, 'and')}"
        washer = " Its screw needs a shoulder washer." * self.screwed
        if self.insulated is None:
            remedy = "If its interface is one, say so: `interface: {electrical: insulating, ...}`."
        else:
            remedy = "Use, say, `interface: sil-pad-K10` or `mica-grease`, which will run it hotter."
        return f"{shared}, so it needs an insulator. {remedy}{washer}"


def insulation(design: Design) -> tuple[Insulator, ...]:
    """Tabs on one net may share a sink, if nothing else that conducts is on it. An unknown net is its own.

    Only a design that stands on a board is asked, since without one nothing is known of the circuit.
    """
    if design.placement is None and design.underside is None:
        return ()
    tabs = [source for source in design.sources if is_live(source)]
    landings = design.underside.landings if design.underside else ()
    found = []
    for tab in tabs:
        bare = [each for each in tabs if each is not tab and (_insulates(tab) or not _insulates(each))]
        others = [each.name for each in bare if not _same_net(tab, each.net)]
        # A screw ties the sink to its hole's net, or to a chassis.
        holes = [each.name.removeprefix("hole ") for each in landings if not _same_net(tab, each.net)]
        others += [f"mounting hole {name}" for name in holes]
        if others:
            found.append(Insulator(tab.name, tab.net, tuple(others), _insulates(tab), tab.hole is not None))
    return tuple(found)


def is_live(source: Source) -> bool:
    """Whether the face that it turns to the sink is a terminal."""
    return bool(source.package and source.package.live) if source.live is None else source.live


def _same_net(tab: Source, net: str) -> bool:
    return bool(net) and net == tab.net


def _insulates(source: Source) -> bool | None:
    return source.interface.insulating if source.interface else None
