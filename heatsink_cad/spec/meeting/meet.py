"""A spec with a board, as the same spec with its sources placed and its sizes bounded, and what it adds."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import shapely

from heatsink_cad.boards.board import Board, Component
from heatsink_cad.spec import board_models as keys
from heatsink_cad.spec.design import ZERO_CELSIUS, Cooling, Design, Source, Surface
from heatsink_cad.spec.meeting import sizes
from heatsink_cad.spec.meeting.described import SAME_HOLE, described_board, with_own_keys
from heatsink_cad.spec.meeting.files import board_of
from heatsink_cad.spec.meeting.flat import seat_flat
from heatsink_cad.spec.meeting.landings import STRADDLE, lever
from heatsink_cad.spec.meeting.obstacles import obstacles_on
from heatsink_cad.spec.meeting.plan import box_of, mm
from heatsink_cad.spec.meeting.seating import Seating, Task, Touch
from heatsink_cad.spec.meeting.sources import parts_of, placed, sources_of
from heatsink_cad.spec.meeting.upright import seat_upright
from heatsink_cad.spec.meeting.ways import way_of
from heatsink_cad.spec.mistakes import Problem, either
from heatsink_cad.spec.models import Spec
from heatsink_cad.spec.reading_notes import Notes
from heatsink_cad.spec.section import type_of
from heatsink_cad.spec.sink_models import SinkKeys
from heatsink_cad.spec.sources import make_sources
from heatsink_cad.spec.underside import BoardFit, Underside

_SAME_SINK = 3e-3  # m; by judgement, a sink's footprint this near to a source is that source's


@dataclass(frozen=True)
class Meeting:
    spec: Spec  # whose `sink` has sizes, and whose sources have the places that a profile's face must suit
    sources: tuple[Source, ...]
    fit: BoardFit | None = None  # none for a sink that is only a rating
    underside: Underside | None = None


def meet(spec: Spec, cooling: Cooling, folder: Path | None, notes: Notes) -> Meeting:
    given, rated_only = spec.board or keys.Board(), bool(spec.sink and spec.sink.given("r_sa"))
    sink = sizes.keys_of(spec)
    if given.file:
        board = board_of(spec, given, folder, notes)
        named = parts_of(spec, board, notes)
        parts, sources = [part for _, part in named], sources_of(spec, named, notes)
        way, side = way_of(parts, given.side)  # type: ignore[arg-type]
        notes.warnings += board.warnings
    else:
        _check_no_refs(spec)
        roomy = sink.model_copy(
            update={key: {"max": 5000.0} for key in ("width", "length") if not sink.given(key)}
        )
        sources = list(make_sources(spec if sink.diameter or rated_only else _with(spec, sink=roomy), notes))
    if rated_only:
        notes.warnings.append("`board` has no effect on a sink that is only a rating, but to name its parts.")
        return Meeting(spec, tuple(sources))
    asked = sizes.asked_of(_with_patches(spec, sources), sink, folder)
    if not given.file:
        board, way, side = described_board(sources, given, asked), "over", "top"
        parts = list(board.parts)
    board = with_own_keys(_without_own_sinks(board, parts, notes), given, side)
    touches = [
        Touch(part, source.size or (0, 0), source.interface.gap if source.interface else 0.0, source.power)
        for part, source in zip(parts, sources, strict=True)
    ]
    airflow = cooling.airflow
    task = Task(
        board,
        given,
        way,
        side,
        touches,
        obstacles_on(board, side, {part.ref for part in parts}),
        asked,
        blown_along=bool(airflow and not airflow.stopped and "end" in cooling.inlets),
        over_tips=replace(airflow, inlet="tips").room_over_tips
        if airflow and "tips" in cooling.inlets
        else 0.0,
    )
    seating = seat_upright(task) if way == "upright" else seat_flat(task)
    sources = [
        placed(source, touch, seating.placement, pedestal)
        if given.file
        else replace(source, pedestal=pedestal, height=touch.part.height.value, clamped=bool(source.hole))
        for source, touch, pedestal in zip(sources, touches, seating.pedestals, strict=True)
    ]
    narrowed = sizes.sized(sink, asked, seating)
    fit = _fit(task, seating, sink, narrowed)
    _note(spec, task, seating, {"family": sink.family, "height": sink.height, **narrowed}, notes)  # type: ignore[attr-defined]
    sized = _with(_with_patches(spec, sources), sink=sink.model_copy(update=narrowed))
    return Meeting(sized, tuple(sources), fit, seating.underside)


def _with(spec: Spec, **changes: object) -> Spec:
    return spec.model_copy(update=changes)


def _with_patches(spec: Spec, sources: Sequence[Source]) -> Spec:
    """With an entry for each part, by whose size and place the mounting face of a profile is chosen."""
    entries = [
        spec.sources[each.entry].model_copy(
            update={
                "size": [side * 1e3 for side in each.size],
                "at": [[round(at * 1e3, 6) for at in each.at]],
            }
        )
        for each in sources
        if each.size
    ]
    return _with(spec, sources=entries)


def _check_no_refs(spec: Spec) -> None:
    for index, entry in enumerate(spec.sources):
        if entry.ref:
            remedy = "Add `board: {file: NAME.kicad_pcb}`. To label a source, write `name`."
            raise Problem("A `ref` names a part of a board's file.", remedy, "sources", index, "ref")


def _without_own_sinks(board: Board, sources: Sequence[Component], notes: Notes) -> Board:
    """A sink that is drawn against a source is the one that ours replaces, and leaves it its screw holes.

    Any other is a neighbour.
    """
    near = shapely.MultiPolygon([shapely.Polygon(part.body) for part in sources]).buffer(_SAME_SINK)
    gone = [part for part in board.parts if part.is_sink and near.intersects(shapely.Polygon(part.outline))]
    gone = [part for part in gone if part.side == sources[0].side and part not in sources]
    if not gone:
        return board
    refs = [part.ref for part in gone]
    notes.warnings.append(
        f"The board has {'heat sinks' if gone[1:] else 'a heat sink'} there already, {either(refs, 'and')}. "
        f"This one takes {'their' if gone[1:] else 'its'} place."
    )
    parts = tuple(part for part in board.parts if part not in gone)
    holes = list(board.holes)
    for hole in (hole for part in gone for hole in part.holes if sources[0].pose != "upright"):
        if all(math.dist(hole.at, other.at) > SAME_HOLE for other in holes):
            holes.append(replace(hole, name=f"hole {len(holes) + 1}"))
    bodies = tuple(body for body in board.bodies if body.ref not in refs)
    return replace(board, parts=parts, holes=tuple(holes), bodies=bodies)


def _fit(task: Task, seating: Seating, sink: SinkKeys, narrowed: Iterable[str]) -> BoardFit:
    # Each other seat is sized anew, from the ranges that the spec itself gives.
    own = {("sink", key): getattr(sink, key) for key in narrowed}
    own |= {("board", "standoff"): task.keys.standoff}
    return BoardFit(
        task.board,
        task.side,
        seating.placement,
        task.clearance,
        seating.standoff,
        from_file=bool(task.keys.file),
        room=seating.room,
        thickest_base=seating.thickest_base,
        guesses=tuple(seating.guesses),
        chosen=tuple(key for key in seating.pins if not task.keys.given(key)),
        seats=tuple(own | dict(each) for each in seating.seats),
    )


def _note(spec: Spec, task: Task, seating: Seating, sink_keys: dict, notes: Notes) -> None:
    """What we chose goes into the spec's data, so that the seat stays when the sink's sizes are fixed."""
    chosen = {key: value for key, value in seating.pins.items() if not task.keys.given(key)}
    notes.board_keys |= chosen
    notes.warnings += seating.warnings
    of_file = ("side", "leads", "outline", "at", "fins", "tab_holes", "screw", "holes")
    notes.defaults |= {f"board.{key}": "" for key in (("size", "file") if task.keys.file else of_file)}
    notes.defaults |= {"board.side": task.side} if task.keys.file else {}
    notes.defaults |= {"board.tab_holes": "", "board.fins_from": ""}
    notes.defaults |= {"board.holes": "", "board.screw": ""} if task.way == "upright" else {}
    for key, value in chosen.items():
        kind = type_of(keys.Board.model_fields[key])
        notes.defaults[f"board.{key}"] = value if isinstance(value, str) else kind.show(value)
    for key, value in sink_keys.items():
        if value is not None and value != getattr(spec.sink, key, None):
            notes.board_sink_keys[key] = value
            if key != "family":
                notes.defaults[f"sink.{key}"] = type_of(type(sizes.keys_of(spec)).model_fields[key]).show(
                    value
                )


def on_board(design: Design, meeting: Meeting, notes: Notes) -> Design:
    """The design with its underside, and with the board among its nearby surfaces."""
    fit, cooling = meeting.fit, design.cooling
    if fit is None:
        return design
    given = meeting.spec.board or keys.Board()
    notes.defaults["cooling.orientation"] = f"vertical: {fit.attitude('vertical')}"
    notes.defaults["cooling.nearby"] = "the board"
    notes.warnings += _holding_warnings(design, meeting)
    in_wall = cooling.enclosure and cooling.enclosure.sink_outside  # which hides the board from the fins
    nearby = cooling.nearby if in_wall else _with_surface(cooling.nearby, _surface(fit, given), given, notes)
    return replace(
        design,
        cooling=replace(cooling, nearby=nearby),
        board_fit=fit,
        board=fit.board if fit.from_file else None,
        underside=meeting.underside,
        placement=fit.placement if fit.from_file else None,
    )


def _surface(fit: BoardFit, given: keys.Board) -> Surface:
    placement, face = fit.placement, fit.board.face(fit.side)
    axis = max(range(3), key=lambda each: abs(placement.axes[each][2]))
    corners = (placement.to_sink((*corner, face)) for corner in fit.board.outline)
    first, second = box_of(corner[:axis] + corner[axis + 1 :] for corner in corners)
    return Surface(
        ("-x", "-y", "back")[axis],  # type: ignore[arg-type]
        gap=fit.standoff,
        size=(round(first.size, 9), round(second.size, 9)) if given.file or given.size else None,
        temperature=None if given.temperature is None else given.temperature + ZERO_CELSIUS,
        offset=(round(first.middle, 9) + 0.0, round(second.middle, 9) + 0.0),
        thickness=fit.board.thickness,
        from_origin=True,
        of_board=True,
    )


def _with_surface(
    nearby: tuple[Surface, ...], board: Surface, given: keys.Board, notes: Notes
) -> tuple[Surface, ...]:
    """The board comes last, unless the spec has a surface on its side, which is then taken to mean it."""
    for index, own in enumerate(nearby):
        if own.side == board.side:
            sized = given.file or given.size
            idle = [
                f"`cooling.nearby[{index}].{key}`" for key in ("gap", "size")[: 1 + bool(sized and own.size)]
            ]
            notes.warnings.append(
                f"{either(idle, 'and')} {'have' if idle[1:] else 'has'} no effect: the board is there, "
                f"{board.gap * 1e3:g} mm away. To move it, give `board.standoff`."
            )
            size, temperature = board.size or own.size, board.temperature or own.temperature
            merged = replace(board, size=size, temperature=temperature, emissivity=own.emissivity)
            return (*nearby[:index], merged, *nearby[index + 1 :])
    return (*nearby, board)


def _holding_warnings(design: Design, meeting: Meeting) -> list[str]:
    assert meeting.fit and meeting.underside
    given, landings = meeting.spec.board or keys.Board(), meeting.underside.landings
    if meeting.fit.placement.way == "upright":
        idle = [f"`board.{key}`" for key in given.given("holes", "screw")]
        verb = "have" if idle[1:] else "has"
        return (
            [f"{either(idle, 'and')} {verb} no effect: a sink behind upright parts has no bosses."]
            if idle
            else []
        )
    if design.holes or design.clip or any(each.hole for each in design.sources):
        return []
    if landings[1:]:
        areas = [math.prod(each.size or (0, 0)) for each in design.sources]
        x, y = np.average([each.at for each in design.sources], axis=0, weights=areas)
        if (arm := lever(landings, (x, y))) < STRADDLE:
            return []
        return [
            f"The screws on {either((each.name for each in landings), 'and')} are all to one side of the "
            f"sources, {mm(arm)} mm from their middle, so the pads will lever the sink off them. Hold its "
            "other side with a screw, a clip or an adhesive."
        ]
    if not given.file:
        return []
    found = f"only {landings[0].name}" if landings else "no mounting hole"
    return [f"Nothing holds the sink square: it lands on {found}. Add holes, a clip or an adhesive."]
