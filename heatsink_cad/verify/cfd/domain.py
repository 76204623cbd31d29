"""The box of air round a part: its size, its sides, and which way the air and gravity go."""

import math
from dataclasses import dataclass, field

import numpy as np

from heatsink_cad.geometry.millimetres import TOLERANCE
from heatsink_cad.geometry.sink import Fins, Sink
from heatsink_cad.spec.design import UP, Airflow, Design
from heatsink_cad.thermal.air import GRAVITY, air_at, pressure_at
from heatsink_cad.thermal.fins import MODELS
from heatsink_cad.thermal.forced_air.tips.intake import Intake
from heatsink_cad.verify.cfd.crossings import Floats, is_mirrored
from heatsink_cad.verify.cfd.frames import Frames
from heatsink_cad.verify.cfd.results import Conditions

# All by judgement.
_REACH = 1.5  # to the far sides, in sizes of the sink; twice that downstream
_MIN_SIZE = 0.05
_MIN_RICHARDSON = 0.1  # g β ΔT L/u², below which buoyancy changes the heat by about 1 % or less
_MIN_SPEED = 1e-4
_TUBE_SIDES = 180


@dataclass(frozen=True)
class Domain:
    size: list[float]  # of the part
    low: list[float]
    high: list[float]
    sides: list[
        list[str]
    ]  # for x, y and z, at the low and high end: open, mirror, inlet, duct, slip or walls
    up: list[float]  # zeros when buoyancy is left out
    stream: list[float]  # the direction of forced air; zeros in still air
    duct: str  # none, open, tight or sized
    speed: float  # at the inlet; a fan starts from this
    supply_area: float  # flow over speed
    tube_radius: float  # of a round duct; 0 with none
    tube_end: float  # it runs from this z upwards
    pressure: float
    boundary_layer: float  # k/h of an isolated plate, in m: the grid must resolve it
    reynolds: float  # of the gaps, on twice their width
    # What `placing` adds. A block or a vent is its low and its high corner.
    planes: list[list[list[float]]] = field(default_factory=lambda: [[], [], []])  # position and cell size
    largest_cell: float = 0.0  # in an enclosure; 0 is no limit
    blocks: list[list[list[float]]] = field(default_factory=list)  # solid plates, or a box seen from outside
    vents: list[list[list[float]]] = field(default_factory=list)
    corner: list[float] = field(default_factory=list)  # the part's low one; none if centred, on z = 0
    tips: dict | None = None  # the record of `frames`

    @property
    def frames(self) -> Frames | None:
        """The fans on the tips, if the air is blown onto them. The room's air lies open all round."""
        return Frames.from_record(self.tips) if self.tips else None

    @property
    def envelope(self) -> Floats:
        """The low and the high corner of the part."""
        low = np.array(self.corner or np.multiply(self.size, [-0.5, -0.5, 0]))
        return np.array([low, low + self.size])

    @property
    def mirrors(self) -> list[int]:
        return [axis for axis in range(3) if self.sides[axis][0] == "mirror"]

    @property
    def copies(self) -> int:
        return int(2 ** len(self.mirrors))

    @property
    def flow_axis(self) -> int:
        return int(np.abs(self.stream).argmax())

    @property
    def touches_sink(self) -> bool:
        """A tight duct does, but for the shroud over a disc."""
        return self.duct == "tight" and self.tube_end <= 0

    def tube(self) -> Floats:
        """The triangles of a round duct, if there is one."""
        if not self.tube_radius:
            return np.empty((0, 3, 3))
        angles = np.linspace(0, 2 * math.pi, _TUBE_SIDES + 1)
        ring = self.tube_radius * np.column_stack([np.cos(angles), np.sin(angles)])
        return wall_round(np.insert(ring, 2, self.tube_end, 1), np.insert(ring, 2, self.high[2], 1))


def wall_round(near: Floats, far: Floats) -> Floats:
    """Triangles between two closed rings; they face inwards if `near` is anticlockwise seen from `far`."""
    return np.concatenate(
        [np.stack([near[:-1], far[:-1], near[1:]], 1), np.stack([near[1:], far[:-1], far[1:]], 1)]
    )


def lay_out(design: Design, sink: Sink[Fins, float], corners: Floats, conditions: Conditions) -> Domain:
    """`corners` are the triangles of the part, in metres."""
    airflow, pressure = design.cooling.airflow, pressure_at(design.cooling.altitude)
    film = air_at(conditions.air_temperature + conditions.rise_guess / 2, pressure)
    low, high = _envelope(sink, corners)
    if design.underside:  # gaps and ducts are counted from the base, and pedestals stand in them
        low[2] = sink.bottom
    size, corner = high - low, low.tolist()
    reach = _REACH * max(*size[:2], 2 * size[2], _MIN_SIZE)
    up, stream = np.array(UP[conditions.orientation], float), np.zeros(3)
    run = max(float(size @ np.abs(up)), size.max() / 2)
    # Churchill and Chu's laminar plate, for air; below, Pohlhausen's. They only size the grid.
    layer = run / (0.68 + 0.515 * (film.buoyancy * conditions.rise_guess * run**3) ** 0.25)
    sides = [["open", "open"] for _ in range(3)]
    before, beyond = reach * (1 + (up < 0)), reach * (1 + (up > 0))
    speed = supply_area = tube_radius = tube_end = reynolds = 0.0
    duct, frames = airflow.duct if airflow else "none", None

    if airflow and airflow.inlet == "tips":
        stream[2], supply_area, duct, frames = -1, sink.footprint, "open", Frames.on(sink, airflow, high[2])
        before, beyond = np.full(3, reach), reach * np.array([1, 1, 0.5])
        speed = _inlet_speed(airflow, supply_area, conditions)
        between_fins, run = _under_a_fan(sink, airflow, speed * supply_area)
    elif airflow:
        on_disc = sink.axial and sink.base_thickness > 0  # which blocks the way, so the air comes from above
        axis = 2 if sink.axial else 1
        stream[axis] = -1 if on_disc else 1
        section = np.where(stream, 0, size)
        supply_area = sink.footprint if sink.axial else size[0] * size[2]
        before, beyond = reach * (1 + (stream <= 0)), reach * (1 + (stream >= 0))
        if airflow.duct == "open":
            sides = [["slip", "slip"] for _ in range(3)]
        elif airflow.duct == "tight" and on_disc:  # the shroud ends at the tips; the air leaves by the rim
            tube_radius, tube_end = sink.width / 2, high[2]
        else:
            if airflow.duct == "sized" and airflow.duct_size:
                section[stream == 0] = np.maximum(section[stream == 0], airflow.duct_size)
                supply_area = section[stream == 0].prod()
            elif sink.axial:
                tube_radius = 0.999 * math.sqrt(sink.width**2 - sink.root_thickness**2) / 2
                tube_end = -before[2]
            sides = [["duct", "duct"] for _ in range(3)]
            spare = (section - size) * [0.5, 0.5, 1]
            before, beyond = np.where(stream, before, spare * [1, 1, 0]), np.where(stream, beyond, spare)
        sides[axis] = ["open", "inlet"] if on_disc else ["inlet", "open"]
        speed = _inlet_speed(airflow, supply_area, conditions)
        between_fins = speed * (sink.pitch / sink.gap if sink.count > 1 and airflow.duct == "tight" else 1)
        run = float(sink.fin_length if on_disc else size[axis])
    if airflow:
        viscosity = float(film.kinematic_viscosity)
        layer = min(layer, run / (0.59 * math.sqrt(between_fins * run / viscosity)))
        reynolds = between_fins * 2 * sink.gap / viscosity if sink.count > 1 else 0.0
        if GRAVITY * conditions.rise_guess / film.temperature * run < _MIN_RICHARDSON * between_fins**2:
            up = np.zeros(3)

    low, high = low - before, high + beyond
    for axis in (0, 1):
        crosswise = not up[axis] and not stream[axis]
        if crosswise and _sources_mirrored(design, conditions, axis) and is_mirrored(corners, axis):
            low[axis], sides[axis][0] = 0.0, "mirror"
    return Domain(
        size=size.tolist(), low=low.tolist(), high=high.tolist(), sides=sides, up=up.tolist(),
        stream=stream.tolist(), duct=duct, speed=speed, reynolds=reynolds,
        supply_area=supply_area, tube_radius=tube_radius, tube_end=tube_end, pressure=pressure,
        boundary_layer=float(layer), corner=corner, tips=frames.record() if frames else None,
    )  # fmt: skip


def _envelope(sink: Sink[Fins, float], corners: Floats) -> tuple[Floats, Floats]:
    """The sink's bounds up to its built height, and round any ears or pins of a given solid."""
    (low, high), first, last = np.transpose(sink.bounds), corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    low, high = np.where(first < low - TOLERANCE, first, low), np.where(last > high + TOLERANCE, last, high)
    return low, np.append(high[:2], last[2])


def _under_a_fan(sink: Sink[Fins, float], airflow: Airflow, flow: float) -> tuple[float, float]:
    """The speed in m/s where the air is fastest, in or out; and about how far it runs, in m."""
    model = MODELS.get(sink.family.name)
    if not (model and model.blown):  # a given solid, of which only the typical wall and gap are known
        intake, clear = Intake.on(sink.width, sink.length, airflow.mover), 1 - sink.thickness / sink.pitch
        passage = clear * min(intake.fed_area, 2 * sink.width * sink.height)
        return flow / float(passage), float(sink.height + intake.length / 4)
    space = model.blown(sink, airflow.mover)
    return flow / float(min(space.mouths, space.exits)), float(space.depth + space.intake.length / 4)


def _inlet_speed(airflow: Airflow, area: float, conditions: Conditions) -> float:
    if airflow.fan:
        speed = (conditions.flow_guess or airflow.fan.flows[-1] / 2) / area
    else:
        speed = airflow.flow / area if airflow.flow is not None else airflow.velocity or 0.0
    return max(speed, _MIN_SPEED)


def _sources_mirrored(design: Design, conditions: Conditions, axis: int) -> bool:
    def described(sign: int) -> list[list[float]]:
        rows = []
        for source, power in zip(design.sources, conditions.powers, strict=True):
            at = list(source.at if source.size else (0.0, 0.0))
            at[axis] *= sign
            turn = math.sin(2 * sign * source.angle), math.cos(2 * source.angle)  # the same after half a turn
            rows.append([round(v, 7) for v in (*at, *(source.size or (0, 0)), power, source.pedestal, *turn)])
        return sorted(rows)

    return described(1) == described(-1)
