"""One exchange of heat and temperature between the air and the metal, and when to stop exchanging."""

import json
from dataclasses import asdict, dataclass, replace
from pathlib import Path

import numpy as np

from heatsink_cad.catalog.fans import STANDARD_DENSITY
from heatsink_cad.spec.design import Fan
from heatsink_cad.thermal.air import air_at
from heatsink_cad.verify.cfd.air import AirGrid, air_fit
from heatsink_cad.verify.cfd.crossings import Floats
from heatsink_cad.verify.cfd.fields import Fields, fields_at
from heatsink_cad.verify.cfd.metal import Solid
from heatsink_cad.verify.cfd.results import BoxCheck, Exchange
from heatsink_cad.verify.cfd.setup import Setup
from heatsink_cad.verify.cfd.wall_faces import WallFaces, WallState
from heatsink_cad.verify.cfd.walls import WallStep

# When the coupling has settled, by judgement.
STEADY_EXCHANGES = 3
STEADY_WITHIN = 0.003  # the range of R_sa over those exchanges, and the last imbalance
_STEADY_FLOW = 0.005
_STEADY_DROP, _NO_DROP = (
    0.01,
    1e-3,
)  # as a share of the pressure drop; and in Pa, for one that is next to none
_USUALLY_SETTLED = 5  # exchanges
_DROP_EXPONENT = 1.6  # tuned: a sink's pressure drop goes as the flow to a power between 1 and 2
_STATE_FILE = "state.npz"


@dataclass(frozen=True)
class State:
    """Where a run stands. The next iterations take their wall temperatures and inlet speed from here."""

    facet_rise: Floats
    speed: float
    source_rise: tuple[float, ...] = ()
    hottest_rise: float = 0.0
    radiated_share: float = 0.0
    history: tuple[Exchange, ...] = ()
    walls: WallState | None = None
    box: BoxCheck | None = None
    node_rise: Floats | None = None  # throughout the metal, over the setup's air
    shed: Floats | None = None  # W from each facet at the last exchange: convected [0] and radiated [1]

    @property
    def iteration(self) -> int:
        return self.history[-1].iteration if self.history else 0

    @property
    def converged(self) -> bool:
        return is_steady(self.history)

    def restarted(self) -> "State":
        """The start of another grid."""
        return State(self.facet_rise, self.speed, walls=self.walls, box=self.box)

    def save(self, case: Path) -> None:
        figures = asdict(self)
        facet_rise, walls = figures.pop("facet_rise"), np.array(figures.pop("walls") or [])
        nodes = np.array([] if (rise := figures.pop("node_rise")) is None else rise, np.float32)
        written = case / f"new-{_STATE_FILE}"
        shed = np.array([] if (heats := figures.pop("shed")) is None else heats)
        text = json.dumps(figures)
        np.savez(written, facet_rise=facet_rise, walls=walls, nodes=nodes, shed=shed, figures=text)
        written.replace(case / _STATE_FILE)

    @staticmethod
    def exists(case: Path) -> bool:
        return (case / _STATE_FILE).is_file()

    @classmethod
    def load(cls, case: Path) -> "State":
        with np.load(case / _STATE_FILE) as arrays:
            figures, facet_rise = json.loads(str(arrays["figures"])), arrays["facet_rise"]
            walls, nodes, shed = (arrays.get(name, ()) for name in ("walls", "nodes", "shed"))
        figures["shed"] = shed if len(shed) else None
        figures["node_rise"] = nodes if len(nodes) else None
        figures["walls"] = WallState(*walls) if len(walls) else None
        figures["box"] = BoxCheck(**figures["box"]) if figures.get("box") else None
        history = tuple(Exchange(**row) for row in figures["history"])
        return cls(facet_rise, **figures | {"history": history, "source_rise": tuple(figures["source_rise"])})


def is_steady(history: tuple[Exchange, ...]) -> bool:
    """The heat balances, and neither R_sa, the flow nor its pressure drop has moved for some time."""
    recent = history[-STEADY_EXCHANGES:]
    if len(recent) < STEADY_EXCHANGES:
        return False
    # A settled solver can still flicker between two states, so the balance may hold over two exchanges.
    before, last = (np.array([each.imbalance, each.whole_imbalance]) for each in recent[-2:])
    drops = [exchange.pressure_drop or 0.0 for exchange in recent]
    return (
        max(drops) - min(drops) < _STEADY_DROP * abs(drops[-1]) + _NO_DROP
        and bool(np.minimum(abs(last), abs(last + before) / 2).max() < STEADY_WITHIN)
        and spread([exchange.over_room for exchange in recent]) < STEADY_WITHIN
        and spread([exchange.flow or 1.0 for exchange in recent]) < _STEADY_FLOW
    )


def is_swaying(history: tuple[Exchange, ...]) -> bool:
    """Whether a run that should have settled by now has turned back more than once."""
    steps = np.diff([exchange.over_room for exchange in history])
    return len(history) >= _USUALLY_SETTLED and int((steps[1:] * steps[:-1] < 0).sum()) > 1


def spread(values: list[float]) -> float:
    return (max(values) - min(values)) / abs(values[-1])


def wall_temperature(setup: Setup, grid: AirGrid, facet_rise: Floats) -> Floats:
    return setup.air_temperature + facet_rise[grid.wall_facets].mean(0)


def impose_walls(case: Path, setup: Setup, grid: AirGrid, state: State, start: Fields) -> None:
    """Give the fields that the next iterations start from their walls, and a box's air its new mean."""
    if state.walls:
        WallFaces.load(case).impose(start, setup, state.walls)
    if state.box and setup.installation.box_round_sink:
        air = start.read()
        air[:, 4] += state.box.air - np.average(air[:, 4], weights=grid.volumes)
        start.write(air)


def exchange(case: Path, grid: AirGrid, solid: Solid, state: State, air: Floats, iteration: int) -> State:
    """Let the metal, any walls and any fan answer the air that `state` led to."""
    setup, seen = solid.setup, None
    domain, fit = setup.domain, air_fit(setup)
    if state.walls:
        seen = WallFaces.load(case).read(
            setup, grid, fields_at(case, iteration, grid.cells), air, state.walls
        )
    turbulent = fields_at(case, iteration, grid.cells) if setup.passage else None
    heat = grid.wall_heat(air, wall_temperature(setup, grid, state.facet_rise), fit, turbulent)
    convected = np.zeros(len(state.facet_rise))
    np.add.at(convected, grid.wall_facets.ravel(), np.tile(heat, domain.copies))
    radiated = solid.radiated(state.facet_rise)
    to_air = solid.convective_slopes(state.facet_rise - (seen.air_rise if seen else 0), convected)
    walls, lost = None, convected + radiated
    if solid.walls and state.walls and seen:
        inside = state.box.air - setup.air_temperature if state.box else 0.0
        walls = WallStep(solid.walls, state.walls, seen, inside, state.facet_rise, (convected, to_air))
        radiated = radiated - walls.radiated_to_metal
        lost = convected + radiated + solid.walls.rim * walls.into_wall
    shed = float(lost.sum())
    conductivity = float(air_at(setup.air_temperature + setup.rise_guess).conductivity)
    bridges = grid.bridges(conductivity, len(convected))
    # Air answers a change with a lag. Where that makes the balance swing, half a step lands in the middle.
    imbalance = shed / setup.power - 1
    swinging = bool(state.history) and imbalance * state.history[-1].imbalance < 0
    stride = 0.5 if swinging else 1
    field = solid.answer(state.facet_rise, lost, to_air, bridges, stride, walls.metal_loss if walls else None)

    speed, flow, drop = state.speed, None, None
    if domain.duct != "none":
        flow, drop = speed * domain.supply_area, grid.pressure_drop(air, domain)
        if setup.fan:
            density = float(air_at(setup.air_temperature, domain.pressure).density)
            if frames := domain.frames:  # the fan's face is not simulated
                drop += density / 2 * flow**2 * float(frames.intake.entry_head(grid.mouths(domain)))
            speed = operating_flow(setup.fan, density, flow, drop) / domain.supply_area
    step = Exchange(iteration, float(field.r_sa), imbalance, flow, drop)
    answered = State(
        field.facet_rise, speed, tuple(map(float, field.source_rise)), float(field.hottest_rise),
        float(radiated.sum()) / shed, (*state.history, step), node_rise=field.rise,
        shed=np.array([convected, radiated]),
    )  # fmt: skip
    return (
        _with_walls(setup, answered, walls, field.facet_rise - state.facet_rise, stride)
        if walls
        else answered
    )


def _with_walls(setup: Setup, state: State, walls: WallStep, facet_change: Floats, stride: float) -> State:
    """Add the walls' answer to the metal's, and count the sink's rises from the air round it."""
    panels, inside = walls.taken(facet_change, stride)
    box, step = setup.installation.box, state.history[-1]
    air_rise, heat = inside if setup.installation.box_round_sink else 0.0, setup.power
    whole = (step.imbalance * heat + walls.surplus) / (heat + (max(box.air_power, 0) if box else 0))
    step = replace(step, r_sa=step.r_sa - air_rise / heat, whole_imbalance=whole, r_box=air_rise / heat)
    return replace(
        state,
        source_rise=tuple(rise - air_rise for rise in state.source_rise),
        hottest_rise=state.hottest_rise - air_rise,
        history=(*state.history[:-1], step),
        walls=panels,
        box=walls.box_check(panels, inside),
    )


def operating_flow(fan: Fan, density: float, flow: float, drop: float) -> float:
    """Where the fan's curve first meets a sink that takes `drop` at `flow`.

    >>> round(operating_flow(Fan((0, 0.01), (40, 0)), 1.2, flow=0.005, drop=20), 5)
    0.005
    """
    flows = fan.flows[-1] * np.geomspace(1e-4, 1, 20_000)
    supplied = np.interp(flows, fan.flows, fan.pressures) * density / STANDARD_DENSITY
    stalled = supplied <= drop * (flows / flow) ** _DROP_EXPONENT
    return float(flows[stalled.argmax() if stalled.any() else -1])
