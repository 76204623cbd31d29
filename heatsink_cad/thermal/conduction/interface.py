"""What conduction is asked, and what a kind of fin gives to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, Protocol

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.features.clip import Clip
from heatsink_cad.geometry.outlines import Outline
from heatsink_cad.geometry.sink import Measures, Sink
from heatsink_cad.spec.design import Source
from heatsink_cad.thermal.conduction.batch import Batch
from heatsink_cad.thermal.conduction.clip_channel import Sheets, channel_rise
from heatsink_cad.thermal.conduction.cutouts import NO_CUTOUTS, Cutouts
from heatsink_cad.thermal.conduction.fin_sheet import efficiency_steps, rises_up
from heatsink_cad.thermal.conduction.fins import FinArray
from heatsink_cad.thermal.conduction.modes import WHOLE, Observers, Span, peak_of, spans_of, within
from heatsink_cad.thermal.conduction.uneven import Uneven
from heatsink_cad.thermal.conduction.warming import transfer_units
from heatsink_cad.thermal.records import Step

DOWNSTREAM_PEAK = 0.4  # tuned: in warming air the hottest point may lie this far along a source, in lengths


class Wetting(NamedTuple):
    """Where the heat leaves, for a method that can place it."""

    ducted: bool = False  # whether a tight duct covers the sides of the envelope
    back_share: Array = 0.0  # of the conductance: that of the mounting face
    open_share: Array = 0.0  # of the rest: that which goes with each wall's view out, and not with its area


EVENLY = Wetting()


class Conductor(Protocol):
    """How heat passes from the sources to the wetted faces: a `FinConduction`, or `SectionModes`."""

    WARMS_AIR: ClassVar[bool]  # whether the method lets forced air warm on its way
    READS_WETTING: ClassVar[bool] = False  # if not, it takes h as even
    THIN_AXES: ClassVar[int] = 1  # in which a fin is thin, and so tapers: 1 for a plate, 2 for a pin
    READS_UNDERSIDE: ClassVar[bool] = False  # if not, a `Carving` corrects its answer
    SOURCE: ClassVar[str]  # the method, as the calculation sheet names it

    def on(self, outline: Outline) -> "Conductor":
        """The method for these fins on a base of this shape."""
        return self

    def answers(self, heated: "HeatedSink", batch: Batch) -> np.ndarray:
        """[row, candidate]: rises in K under each source, over the face and at its peak; fin efficiency."""

    def face_rises(self, heated: "HeatedSink", x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Rise in K of one candidate's mounting face, as [y, x]."""

    def fin_rises(self, heated: "HeatedSink") -> tuple[np.ndarray, np.ndarray]:
        """See `fin_profile`."""

    def fin_steps(self, heated: "HeatedSink", efficiency: float) -> list[Step]:
        """The calculation sheet as far as the surface efficiency, given the fins'."""

    def base_steps(self, heated: "HeatedSink") -> tuple[float, list[Step]]:
        """Resistance in K/W through the base, where the surface efficiency leaves that out; and its steps."""
        return 0.0, []

    def early_rise(
        self, heated: "HeatedSink", heater: Source, observer: Source, spread: np.ndarray
    ) -> np.ndarray | None:
        """Green's function of the section in 1/m², from patch to patch, after each α t in m².

        None takes the base for a plain slab: see `thermal.one_pulse`.
        """
        return None

    def lower_bound(self, heated: "HeatedSink") -> Array:
        """A cheap floor under R_sa, in K/W. See `min_resistance`."""

    def block_size(self, sources: Sequence[Source], cut: bool) -> int:
        """How many candidates' arrays fit the processor's cache, with a clip channel or without."""


class Carving(Protocol):
    """What pedestals, pockets, windows, trim and turned patches add to a method's answer: `carved.model`."""

    def added_to(self, heated: "HeatedSink", batch: Batch) -> np.ndarray:
        """In K, [row, candidate]: under each source, and last over the whole mounting face."""

    def rise_at(self, heated: "HeatedSink", points: np.ndarray) -> np.ndarray:
        """In K, at points [x or y, n] under one candidate. NaN where the base is cut away."""

    def lower_bound(self, heated: "HeatedSink") -> Array:
        """In place of the method's own."""

    def steps(self, heated: "HeatedSink") -> list[Step]:
        """The calculation sheet's, for one candidate."""


class FinConduction(Conductor, Protocol):
    """Like fins that stand on a base: `StripSeries`, `PostSeries`, `RingElements`, or one's own."""

    def rises(self, fins: FinArray, observers: Observers, added: np.ndarray) -> np.ndarray:
        """Rises in K, [row, candidate]: under each source, over the whole face, and at the hottest point.

        The observers are the sources, the whole face and then the points that may be the hottest. `added` is
        what a clip channel adds to each of them.
        """

    def rise_at(self, fins: FinArray, observers: Observers, points: np.ndarray) -> np.ndarray:
        """Rise in K of one candidate at `points`, [x or y, point]. They follow the sources in `observers`."""

    def sheets(self, fins: FinArray, clip: Clip) -> Sheets:
        """The base and the fins as two sheets, for the clip channel to cut."""

    def answers(self, heated: "HeatedSink", batch: Batch) -> np.ndarray:
        clip = heated.cutouts.clip
        fins = FinArray(batch, self.THIN_AXES)
        spans = [spans_of(heated.sources, direction) for direction in (0, 1)]

        def observers(direction: int, side: float) -> tuple[Span, ...]:
            """The sources, the whole face, and the points that may be the hottest."""
            peaks = [peak_of(side, span) for span in spans[direction]]
            if batch.warming and direction == 0:
                peaks *= 2
            elif batch.warming:
                peaks += [
                    (y + DOWNSTREAM_PEAK * size, 0.0) for y, size in (within(side, s) for s in spans[1])
                ]
            return (*spans[direction], WHOLE, *peaks)

        # A channel that happens to cool a source gets no credit, which keeps `min_resistance` a bound.
        added = channel_rise(batch, self.sheets(fins, clip), clip, observers) if clip else np.zeros((1, 1))
        rises = self.rises(fins, observers, np.maximum(added, 0))
        return np.vstack([rises, fins.efficiency() * fins.h / batch.h])

    def face_rises(self, heated: "HeatedSink", x: np.ndarray, y: np.ndarray) -> np.ndarray:
        batch, points = heated.batch(), np.reshape(np.meshgrid(x, y), (2, -1))

        def observers(direction: int, side: float) -> tuple[Span, ...]:
            return (*spans_of(heated.sources, direction), *((at, 0.0) for at in points[direction].tolist()))

        fins = FinArray(batch, self.THIN_AXES)
        rise = self.rise_at(fins, observers, points)
        if clip := heated.cutouts.clip:
            rise += channel_rise(batch, self.sheets(fins, clip), clip, observers)[len(heated.sources) :, 0]
        return rise.reshape(len(y), len(x))

    def fin_rises(self, heated: "HeatedSink") -> tuple[np.ndarray, np.ndarray]:
        return rises_up(FinArray(heated.batch(), self.THIN_AXES))

    def fin_steps(self, heated: "HeatedSink", efficiency: float) -> list[Step]:
        return efficiency_steps(FinArray(heated.batch(), self.THIN_AXES), efficiency)

    def base_steps(self, heated: "HeatedSink") -> tuple[float, list[Step]]:
        base, k, face = map(float, (heated.sink.base_thickness, heated.conductivity, heated.sink.footprint))
        through, numbers = base / (k * face), f"{base:.4g} / ({k:.4g} × {face:.4g})"
        step = Step("Through the base", "R_b = t_b / (k A_b)", numbers, f"{through:.3g} K/W")
        return through, [step] if base else []


@dataclass(frozen=True)
class HeatedSink:
    """One candidate or an array of them, with `h` on all of `measures.wetted_area`. In SI units."""

    conduction: Conductor  # of its kind of fin
    sink: Sink
    measures: Measures
    conductivity: Array
    h: Array
    sources: Sequence[Source]  # only where and how each touches is read
    powers: Sequence[Array]
    capacity_rate: Array | None = None  # W/K of air that warms; h is then referred to the inlet air
    cutouts: Cutouts = NO_CUTOUTS
    uneven: Uneven | None = None  # under a fan on the tips
    wetting: Wetting = EVENLY
    carving: Carving | None = None

    @property
    def method(self) -> Conductor:
        return self.conduction.on(self.sink.outline)

    def ntu(self) -> Array:
        """Number of transfer units of the air, or 0 where it does not warm."""
        rate = self.capacity_rate
        return 0.0 if rate is None else transfer_units(self.h * self.measures.wetted_area, rate)

    def batch(self) -> Batch:
        areas = {name: getattr(self.measures, name) for name in ("fin_section", "fin_area", "base_area")}
        columns = areas | {"conductivity": self.conductivity, "h": self.h, "ntu": self.ntu()}
        if self.method.READS_WETTING:
            columns |= {"back_share": self.wetting.back_share, "open_share": self.wetting.open_share}
        return Batch.of(self.sink, self.sources, self.powers, self.capacity_rate is not None, columns)
