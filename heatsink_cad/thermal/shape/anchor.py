"""The quick model in one orientation, tied first to the fitted model of regular sinks and then to CFD."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

import autograd.numpy as anp
import numpy as np
from scipy.spatial import cKDTree

from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Orientation
from heatsink_cad.spec.shape import basis
from heatsink_cad.thermal.heat_balance import Shedding
from heatsink_cad.thermal.rating import Rating, rate
from heatsink_cad.thermal.shape.air import AirGrid
from heatsink_cad.thermal.shape.body import LEVELS, MIDDLES, Body, Edge
from heatsink_cad.thermal.shape.metal import Layout, Metal
from heatsink_cad.thermal.shape.model import Model, Network, Scales
from heatsink_cad.thermal.shape.stream import Stream
from heatsink_cad.thermal.shape.traced import Traced

_ISOTHERMAL = 2e4  # W/mK
# By judgement.
_SHRINK, _THICKEN = 0.87, 1.25  # the regular parts on which the two models' trends are compared
_MAX_TREND = 0.5
_REGIONS = 5, 5, 3  # controls of the local factor on h, along x and y and up the fins
_MAX_LOCAL = 2.0
_AS_FITTED = Scales(1.0, 1.0, 1.0)


class Facets(Protocol):
    """The surface of a part in CFD."""

    @property
    def centres(self) -> np.ndarray: ...
    @property
    def normals(self) -> np.ndarray: ...
    @property
    def areas(self) -> np.ndarray: ...
    @property
    def rise(self) -> np.ndarray: ...
    @property
    def convected(self) -> np.ndarray: ...
    @property
    def radiated(self) -> np.ndarray: ...


@dataclass
class Anchored:
    """Convection is the model's own × `found` × `local` × exp(level + trends · (proportions − origin))."""

    orientation: Orientation
    model: Model
    level: float
    trends: np.ndarray
    origin: np.ndarray
    radiation: float
    back: float
    local: Traced = 1.0
    found: Scales = _AS_FITTED  # CFD's factors on the whole

    @classmethod
    def of(
        cls,
        rating: Rating,
        way: Orientation,
        body: Body,
        layout: Layout,
        ceiling: float,
        mirrors: Sequence[int],
    ) -> "Anchored":
        """`body` is the regular part of `rating`. No shape of it will pass the z of `ceiling`."""
        transfer, stream, metal = rating.transfer, Stream.of(rating, way), layout.metal(body)
        loss, powers = Shedding(transfer, way).loss(stream.rise), np.array(rating.powers, float)
        back = float(loss.back_convection + loss.back_radiation) / metal.face_area.sum()
        origin, conductivity = proportions(metal), float(rating.conductivity)
        if transfer.design.cooling.h is not None:
            level = np.log(float(loss.convection) / (metal.floor_area.sum() + metal.posts.area.sum()))
            return cls(
                way, Model(layout, None, conductivity, powers, mirrors), level, 0 * origin, origin, 0, back
            )
        emissivity = max(transfer.route.finish.emissivity, 0.01)
        grid = AirGrid.of(body, layout, stream, ceiling, float(transfer.sink.top), emissivity)
        even = np.full(len(powers), float(loss.total) * stream.rise / len(powers))
        radiation = float(loss.radiation) / grid.side_of(body, layout, metal).view.sum()
        found = cls(
            way, Model(layout, grid, _ISOTHERMAL, even, mirrors), 0.0, 0 * origin, origin, radiation, back
        )
        level = found._against(rating, body)
        found.model.pressure = pressure = found.model.state[-1]
        found.model.give = stream.give * stream.flow / max(pressure, 1e-9)
        moves, misses = [0 * origin], [0.0]
        for sink, moved in _neighbours(transfer.sink, body, stream):
            moves.append(proportions(layout.metal(moved)) - origin)
            misses.append(found._against(rate(transfer.design, transfer.route, sink), moved) - level)
        trends = np.linalg.lstsq(np.array(moves), np.nan_to_num(misses), rcond=0.05)[0]
        found.model.conductivity, found.model.powers = conductivity, powers
        return replace(found, level=level, trends=trends.clip(-_MAX_TREND, _MAX_TREND))

    def scales(self, metal: Metal) -> Scales:
        whole = anp.exp(self.level + anp.dot(self.trends, proportions(metal) - self.origin))
        found = self.found
        return Scales(
            whole * found.convection * self.local, self.radiation * found.radiation, self.back * found.back
        )

    def network(self, body: Body) -> Network:
        return self.model.network(body, self.scales)

    def solved(self, body: Body) -> Network:
        self.model.solve(network := self.network(body))
        return network

    def on(self, layout: Layout, before: Body, after: Body) -> "Anchored":
        """The same for a shape with other fins, which `before` has become."""
        old, new = (proportions(each.metal(b)) for each, b in ((self.model.layout, before), (layout, after)))
        moved = replace(self, model=replace(self.model, layout=layout), origin=self.origin + new - old)
        moved.adopt(after, self, before)
        return moved

    def adopt(self, body: Body, other: "Anchored", theirs: Body) -> None:
        """Take what CFD has found of a like part."""
        self.found, self.local = other.found, other.local
        if np.ndim(other.local):
            pairs = (self.model.layout, body), (other.model.layout, theirs)
            own, known = (element_places(each, b, each.metal(b)) for each, b in pairs)
            self.local = other.local[cKDTree(known / known.max(axis=0)).query(own / own.max(axis=0))[1]]

    def correct(self, body: Body, facets: Facets, offset: float) -> None:
        """Give each region the h that CFD found there on this shape, with its rises less `offset` K."""
        network, layout = self.solved(body), self.model.layout
        metal, rises = network.metal, facets.rise - offset
        if network.air is None or not (facets.areas @ rises > 0 and facets.convected.sum() > 0):
            return
        under = (facets.normals[:, 2] < -0.9) & (facets.centres[:, 2] < 1e-6) & (body.base is not None)
        places, floors = element_places(layout, body, metal), len(metal.floor_area)
        area = np.append(metal.floor_area, metal.posts.area)
        wetted = np.flatnonzero(area > 1e-4 * area.mean())
        nearest = wetted[cKDTree(places[wetted]).query(facets.centres[~under])[1]]
        found = (facets.areas * rises, facets.convected, facets.radiated)
        driving, convected, radiated = (np.bincount(nearest, each[~under], len(area)) for each in found)
        if self.back and under.any():
            back = max((found[1] + found[2])[under].sum() / found[0][under].sum(), 0.0)
            self.found = self.found._replace(back=back / self.back)
        up = np.append(np.zeros(floors), np.tile(MIDDLES, len(metal.posts.height)))
        shares = places[:, 0] / body.size[0] + 0.5, places[:, 1] / body.size[1] + 0.5, up
        regions = np.einsum("ei,ej,ek->eijk", *map(basis, _REGIONS, shares)).reshape(len(area), -1)
        for _ in range(3):
            rise, own, own_radiated = self.model.heats(network)
            scale = (area @ rise) / driving.sum()
            whole = scale * convected.sum() / own.sum()
            radiation = self.found.radiation * max(scale * radiated.sum() / (own_radiated.sum() + 1e-12), 0.0)
            # A region with little heat is drawn towards the whole.
            slight = 0.1 * own.sum() / regions.shape[1]
            weights = (area * rise) @ regions / (driving @ regions + 1e-12)
            ratios = (np.maximum(convected @ regions, 0) * weights.clip(0, 3 * scale) / whole + slight) / (
                np.maximum(own @ regions, 0) + slight
            )
            local = np.clip(self.local * np.exp(regions @ np.log(ratios)), 1 / _MAX_LOCAL, _MAX_LOCAL)
            convection = self.found.convection * whole * own.sum() / (own @ (local / self.local))
            self.local, self.found = local, Scales(convection, radiation, self.found.back)
            network = self.solved(body)

    def _against(self, rating: Rating, body: Body) -> float:
        """ln of the fitted model's convection over this one's, on one isothermal regular part."""
        network = self.solved(body)
        rises, convected, _ = self.model.heats(network)
        rise = float(np.average(rises, weights=np.append(network.metal.floor_area, network.metal.posts.area)))
        fitted = Shedding(rating.transfer, self.orientation).loss(rise).convection
        return float(np.log(fitted * rise / convected.sum()))


def proportions(metal: Metal) -> Traced:
    """ln of the fins' mean height, of their reach along x and along y, and of their mean thickness."""
    posts = metal.posts
    if not len(posts.pins):
        return np.zeros(4)
    spread = (anp.mean((posts.low + posts.high) ** 8, axis=1) + 1e-30) ** (1 / 8)
    height = anp.sum(posts.height**2) / anp.sum(posts.height)  # so that a fin which fades away hardly counts
    sizes = height, spread[0], spread[1], anp.sum(posts.volume) / anp.sum(posts.area)
    return anp.log(anp.stack(sizes))


def _neighbours(sink: Sink, body: Body, stream: Stream) -> Iterator[tuple[Sink, Body]]:
    """The regular part made lower, thicker, narrower and shorter, as each model takes it."""
    if not (len(body.start) or len(body.at)):
        return
    drop, more = (1 - _SHRINK) * sink.fin_height, (_THICKEN - 1) * min(sink.thickness, sink.gap)
    lower = {name: getattr(body, name) - drop for name in ("top", "pin_top", "hub_top")}
    # The fitted model moves a duct, a fan or a lid with the part, and this one does not.
    if not (stream.holds_the_top or stream.flow):
        yield sink.resized(fin_height=sink.fin_height - drop), replace(body, **lower)
    thicker = {name: getattr(body, name) + more for name in ("root", "tip", "pin_root", "pin_tip")}
    yield sink.resized(thickness=sink.thickness + more), replace(body, **thicker)
    sizes = sink.dimensions
    for side, scale in (("width", (_SHRINK, 1)), ("length", (1, _SHRINK)), ("diameter", (_SHRINK, _SHRINK))):
        if side in sizes and not (stream.flow and (side != "length" or stream.sides[5].inlet)):
            names = [name for name in sizes if name in (side, "hub_diameter")]
            edge = Edge(body.edge.x * scale[0], body.edge.low * scale[1], body.edge.high * scale[1])
            places = {name: getattr(body, name) * scale for name in ("start", "end", "at")}
            hub = None if body.hub is None else body.hub * _SHRINK
            yield (
                sink.resized(**{name: _SHRINK * sizes[name] for name in names}),
                replace(body, edge=edge, hub=hub, **places),
            )


def element_places(layout: Layout, body: Body, metal: Metal) -> np.ndarray:
    """[wetted element, x, y or z]."""
    posts, (x, y) = metal.posts, layout.plan.centres
    z = posts.floor[:, None] + posts.height[:, None] * MIDDLES
    up = np.column_stack([((posts.low + posts.high) / 2).T.repeat(LEVELS, axis=0), z.ravel()])
    return np.vstack([np.column_stack([x.ravel(), y.ravel(), body.floor(x, y).ravel()]), up])
