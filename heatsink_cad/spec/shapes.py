"""The keys under `sink.shape` to a Shape in SI units, and back."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from heatsink_cad.catalog.families import FAMILIES
from heatsink_cad.spec.design import Design, Dimension
from heatsink_cad.spec.mistakes import Problem
from heatsink_cad.spec.shape import Blade, Hub, Pin, Regular, Shape
from heatsink_cad.spec.shape_models import ShapeKeys

DECIMALS = 6  # of a mm
_PATH = "sink", "shape"


def with_shape(design: Design, keys: ShapeKeys) -> Design:
    """The design, whose one route now has the shape."""
    parent = _parent(design)
    _check_parts(keys, parent)
    shape = read_shape(keys.plain(), parent)
    routes = (replace(design.sink.routes[0], shape=shape),)
    return replace(design, sink=replace(design.sink, routes=routes))


def read_shape(keys: Mapping[str, Any], parent: Regular) -> Shape:
    """From `sink.shape` as plain data that has been validated, but for its `cfd`."""
    outline = [_metres(corner) for corner in keys.get("outline", ())]
    edges = zip(outline, outline[1:] + outline[:1], strict=True)
    if sum(x * next_y - next_x * y for (x, y), (next_x, next_y) in edges) < 0:
        outline.reverse()
    base = ((parent["base_thickness"],),) if parent["base_thickness"] else ()
    if rows := keys.get("base"):
        base = tuple(map(_metres, rows if np.ndim(rows) == 2 else [rows]))
    fins = ({"tip": fin["root"]} | fin for fin in keys.get("fins", ()))
    hub = keys.get("hub")
    return Shape(
        parent,
        base,
        blades=tuple(Blade(**{name: _metres(value) for name, value in fin.items()}) for fin in fins),
        pins=tuple(
            Pin((x, y), top, root, tip, round=name == "round_pins")
            for name in ("round_pins", "square_pins")
            for x, y, top, root, tip in map(_metres, keys.get(name, ()))
        ),
        hub=hub and Hub(hub["top"] / 1e3, _metres(hub["diameter"])),
        outline=tuple(outline),
        diameter=keys["diameter"] / 1e3 if "diameter" in keys else None,
        draft=math.radians(keys.get("draft", 0.0)),
    )


def _metres(values_mm: Any) -> Any:
    return tuple(value / 1e3 for value in np.ravel(values_mm).tolist())


def _parent(design: Design) -> Regular:
    spec, remedy = design.sink, "`heatsink-cad refine` writes such a spec, as resolved.yaml."
    if not design.shaped or any(FAMILIES[route.family].bought for route in spec.routes):
        raise Problem(
            "A bought sink is rated as it is, and cannot have a shape.", "Remove one of them.", *_PATH
        )
    if spec.routes[1:] or design.cooling.inlets[1:]:
        problem = (
            "A shape is one part, so the spec must give one family, material, finish, process and inlet."
        )
        raise Problem(problem, remedy, *_PATH)
    for source in design.sources:
        if source.unplaced:
            raise Problem(
                "A shape is made for sources in given places.", "Give `at`.", "sources", source.entry
            )
    family = FAMILIES[spec.routes[0].family]
    fins, sides = spec.fins[family.name], {"width": spec.width, "length": spec.length}
    if spec.is_round(family.name):
        sides = {"diameter": spec.diameter or min(sides.values(), key=lambda side: side.largest)}
    sizes = {**sides, "base_thickness": spec.base_thickness, "fin_height": spec.fin_height, **fins.sizes}
    values: dict[str, Any] = {}
    entries: list[tuple[str, Dimension | Sequence[str]]] = [*sizes.items(), *fins.options.items()]
    for name, given in entries:
        choices = given.values if isinstance(given, Dimension) else given
        if len(choices) != 1:
            problem = (
                "Beside `shape`, this must be one value: that of the regular part that the shape came from."
            )
            raise Problem(problem, remedy, *family.path(name).split("."))
        values[name] = float(choices[0]) if isinstance(given, Dimension) else choices[0]
    return Regular(family.name, tuple(sorted(values.items())))


def _check_parts(keys: ShapeKeys, parent: Regular) -> None:
    baseless = FAMILIES[parent.family].baseless
    has_hub = bool(baseless) and all(parent[key] == value for key, value in baseless.items())
    if keys.hub and not has_hub:
        problem = "Only a shape that comes from radial fins on a solid hub can have a hub."
        raise Problem(problem, "Remove it, or write `family: radial`.", *_PATH, "hub")
    if has_hub and parent["fin_height"] and not keys.hub:
        remedy = "Add its `top` and `diameter`, or write `radial: {hub: open}`."
        raise Problem("The regular part has a solid hub, and the shape has none.", remedy, *_PATH, "hub")
    for name in () if parent["base_thickness"] else keys.given("base", "outline", "diameter"):
        raise Problem("A sunflower has no base.", "Remove this, or give a `base_thickness`.", *_PATH, name)


def shape_keys(shape: Shape) -> dict[str, Any]:
    """A shape as a spec writes it."""

    def mm(values: Iterable[float]) -> list[float]:
        return [round(float(value) * 1e3, DECIMALS) + 0.0 for value in values]

    def fin(blade: Blade) -> dict[str, Any]:
        names = ("start", "end", "top", "root", *["tip"] * (blade.tip != blade.root))
        return {name: mm(getattr(blade, name)) for name in names}

    def pins(is_round: bool) -> list[list[float]]:
        return [mm((*pin.at, pin.top, pin.root, pin.tip)) for pin in shape.pins if pin.round == is_round]

    keys = {
        "base": list(map(mm, shape.base)),
        "outline": list(map(mm, shape.outline)),
        "diameter": shape.diameter and mm([shape.diameter])[0],
        "draft": round(math.degrees(shape.draft), DECIMALS),
        "hub": shape.hub and {"top": mm([shape.hub.top])[0], "diameter": mm(shape.hub.diameter)},
        "fins": list(map(fin, shape.blades)),
        "round_pins": pins(True),
        "square_pins": pins(False),
    }
    return {name: value for name, value in keys.items() if value}
