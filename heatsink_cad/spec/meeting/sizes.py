"""The keys under `sink` with a board: what they allow, and the ranges that the board leaves of that."""

import math
from contextlib import suppress
from pathlib import Path
from typing import Any, cast

from heatsink_cad.spec.design import Dimension
from heatsink_cad.spec.meeting.plan import SLACK, Asked, Span
from heatsink_cad.spec.meeting.seating import Seating
from heatsink_cad.spec.mistakes import Problem
from heatsink_cad.spec.models import Spec
from heatsink_cad.spec.reading_notes import Notes
from heatsink_cad.spec.sink_models import SinkBlock, SinkKeys, Values
from heatsink_cad.spec.sinks import dimension_of, families_of
from heatsink_cad.spec.stock import read_stock

# By judgement. With no `sink`, the coolest part would be a block as tall as the cutter can reach.
_USUAL_SINK = {"family": "straight", "height": {"max": "40"}}
_OPEN_DEPTH = 10e-3  # m


def keys_of(spec: Spec) -> SinkKeys:
    """The spec's own, with the families that suit a board where it names none and describes none."""
    if not (spec.sink and spec.sink.model_fields_set):
        return cast(SinkKeys, SinkBlock().read(_USUAL_SINK))
    sink = spec.sink
    usual = families_of(sink)
    square = [family.name for family in usual if family.outlines[0] != "circle"]
    if (
        sink.given("family", "diameter", "base_thickness") in ([], ["base_thickness"])
        and square
        and usual[1:]
    ):
        wanted = [family.name for family in usual if family.name in square or sink.given(family.name)]
        return sink.model_copy(update={"family": wanted})
    return sink


def asked_of(spec: Spec, sink: SinkKeys, folder: Path | None) -> Asked:
    width, length = dimension_of(sink.width), dimension_of(sink.length)
    total, base, fins = map(dimension_of, (sink.height, sink.base_thickness, sink.fin_height))
    height = Span(
        max(total.smallest, base.smallest + fins.smallest), min(total.largest, base.largest + fins.largest)
    )
    if sink.only_bought:
        with suppress(Problem):  # which is reported when it is read for its routes
            return _of_stock(
                spec.model_copy(update={"sink": sink}), folder, Asked(width, length, height, bought=True)
            )
    families = families_of(sink)
    is_round = sink.diameter_alone or (
        bool(families) and all(each.outlines[0] == "circle" for each in families)
    )
    if is_round and sink.diameter:
        width = length = dimension_of(sink.diameter)
    return Asked(width, length, height, is_round, base=base.smallest, open_depth=_OPEN_DEPTH)


def _of_stock(spec: Spec, folder: Path | None, asked: Asked) -> Asked:
    """One profile or solid has a size of its own, about its origin."""
    stock = read_stock(spec, folder, Notes())
    if stock.profiles[1:]:
        return asked
    solid = stock.solid or stock.profiles[0].solid
    if stock.profiles:
        across, up = stock.profiles[0].x_range, stock.profiles[0].z_range
    else:
        assert solid
        across, _, up = solid.bounds
    own = solid and (stock.solid or asked.length == Dimension())
    length = Dimension((round(2 * max(map(abs, solid.bounds[1])), 9),)) if solid and own else asked.length
    return Asked(Dimension((round(2 * max(map(abs, across)), 9),)), length, Span(up[1], up[1]), bought=True)


def sized(sink: SinkKeys, asked: Asked, seating: Seating) -> dict[str, Values]:
    """The keys that the board narrows, or gives where the spec does not."""
    if sink.solid:
        return {}
    width, length = seating.sides
    if asked.round and sink.diameter:
        both = Span(max(width.low, length.low), min(width.high, length.high))
        found = {"diameter": _within(sink.diameter, Span(min(both), both.high))}
    elif asked.bought:  # the width is only the room that a profile may take
        found = {} if asked.length.fixed else {"length": _within(sink.length, length)}
        found |= {} if asked.width.fixed else {"width": {"max": _mm(width.high)}}
    else:
        found = {"width": _within(sink.width, width), "length": _within(sink.length, length)}
    if seating.deepest < asked.height.high - SLACK:
        found["height"] = _within(sink.height, Span(0.0, seating.deepest))
    if seating.thickest_base < min(dimension_of(sink.base_thickness).largest, seating.deepest) - SLACK:
        found["base_thickness"] = _within(sink.base_thickness, Span(0.0, seating.thickest_base))
    return {key: value for key, value in found.items() if value != getattr(sink, key)}


def _within(given: Values, span: Span) -> Values:
    low, high = _mm(span.low), _mm(span.high)
    if isinstance(given, list):
        return [each for each in given if low - 0.1 <= each <= high + 0.005] or given
    if given is not None and not isinstance(given, dict):
        return given
    ends: dict[str, Any] = dict(given or {})
    if step := ends.get("step"):  # the spec's own steps are kept
        anchor = ends.get("min", ends.get("max", 0.0))
        first, last = math.ceil((low - anchor) / step - 1e-6), math.floor((high - anchor) / step + 1e-6)
        low, high = (
            round(anchor + step * each, 6) for each in ((first, last) if first <= last else (last, last))
        )
    low, high = max(low, ends.get("min", 0.0)), min(high, ends.get("max", math.inf))
    if low >= high:
        return high
    return {**({"min": max(low, 2.0)} if low else {}), "max": high, **({"step": step} if step else {})}


def _mm(length: float) -> float:
    return round(length * 1e3, 6)
