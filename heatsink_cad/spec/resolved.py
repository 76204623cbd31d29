"""resolved.yaml: the spec with the winner filled in."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import yaml

from heatsink_cad.catalog.families import FAMILIES
from heatsink_cad.profiles.files import file_name, held_in
from heatsink_cad.profiles.profile import DECIMALS, Profile
from heatsink_cad.spec.design import ZERO_CELSIUS, Design, Route
from heatsink_cad.spec.profile_models import SHAPING_KEYS
from heatsink_cad.spec.routes import usual_material

_HEADER = "# The spec with the winner filled in. Building it gives the same part.\n"
# What the winner's own keys replace. The rest, such as the shop's limits, is kept.
_SEARCHED = ("family", "width", "length", "diameter", "base_thickness", "fin_height", "height")


def route_keys(route: Route) -> dict[str, Any]:
    """A route as a spec writes it."""
    finish = route.finish
    return {
        "family": route.family,
        **({"profile": route.profile.name} if route.profile else {}),
        "material": _custom_material(route) if route.material.custom else route.material.name,
        "finish": _named(finish.name, "emissivity ") | {"emissivity": finish.emissivity}
        if finish.custom
        else finish.name,
        "process": route.process.name,
    }


def _named(name: str, generated: str) -> dict[str, Any]:
    return {} if name.startswith(generated) else {"name": name}


def _custom_material(route: Route) -> dict[str, Any]:
    material, usual = route.material, usual_material(route.process.name)
    keys = _named(material.name, "custom (") | {
        "conductivity": material.conductivity,
        "density": material.density,
    }
    keys |= {
        name: getattr(material, name)
        for name in ("heat_capacity", "price")
        if getattr(material, name) != getattr(usual, name)
    }
    if material.softening is not None:
        keys["softening"] = round(material.softening - ZERO_CELSIUS, 10)
    return keys


def with_places(design: Design, places: Sequence[Sequence[float]]) -> Design:
    """The design with its unplaced sources at these places, in m. Its spec reloads to the same."""
    remaining = ((x, y) for x, y in places)
    sources = tuple(replace(each, at=next(remaining)) if each.unplaced else each for each in design.sources)
    entries = list(design.origin.data["sources"])
    for index in {each.entry for each in sources if each.unplaced}:
        at_mm = [[round(value * 1e3, 6) for value in each.at] for each in sources if each.entry == index]
        entries[index] = {**entries[index], "at": at_mm if at_mm[1:] else at_mm[0]}
    origin = replace(design.origin, data={**design.origin.data, "sources": entries})
    return replace(design, sources=sources, origin=origin)


def loadable(design: Design, data: Mapping[str, Any]) -> dict[str, Any]:
    """Data that may call one of the design's profiles by its name, with that profile's entry in its place."""
    name = data.get("sink", {}).get("profile")
    if not isinstance(name, str):
        return dict(data)
    entries = _entries(design)
    return {**data, "sink": {**data["sink"], "profile": [entries[name]]}} if name in entries else dict(data)


def _entries(design: Design) -> dict[Any, Any]:
    """Those of the design's own data, by the name of each profile."""
    entries = design.origin.data.get("sink", {}).get("profile", []) if design.shaped else []
    return {
        entry if isinstance(entry, str) else entry.get("name") or file_name(entry["file"]): entry
        for entry in entries
    }


def resolved_data(design: Design, sink: Mapping[str, Any]) -> dict[str, Any]:
    """It loads in this process with no folder. `resolved_text` is for any other."""
    searched = {*_SEARCHED, *design.sink.fins, "shape"}
    if "shape" in sink and isinstance(design.origin.data.get("sink", {}).get("height"), dict):
        searched.remove("height")  # a range still bounds the shape, if that is edited
    if FAMILIES[sink["family"]].bought:
        own = ("family", "material", "finish", *(() if design.sink.solid else ("profile", "length")))
        sink = {key: sink[key] for key in own if key in sink}
        searched |= {*SHAPING_KEYS, "process"}
    kept = {key: value for key, value in design.origin.data.get("sink", {}).items() if key not in searched}
    filled = {key: value for key, value in sink.items() if value is not None}
    keys = filled | {key: kept[key] for key in kept if key not in filled}
    return loadable(design, {**design.origin.data, "sink": keys})


def resolved_text(design: Design, sink: Mapping[str, Any]) -> str:
    """`sink` is the result's: the winner in the spec's own keys and units.

    The text needs no file but those of `resolved_files`, beside it.
    """
    return _HEADER + spec_text(_portable(design, sink)[0])


def resolved_files(design: Design, sink: Mapping[str, Any]) -> dict[str, bytes]:
    """By name: copies of the board's files, and of the STEP file that the winner was read from."""
    return _portable(design, sink)[1]


def _portable(design: Design, sink: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, bytes]]:
    """A section from a drawing or from stock is written out as its corners."""
    data = resolved_data(design, sink)
    data, files = with_board_files(design, data)
    keys = data["sink"]
    key = "solid" if design.sink.solid else "profile"
    if key not in keys:
        return data, files
    entry = keys[key] if design.sink.solid else keys[key][0]
    given = next(iter(held_in(entry)), None)
    if given and given.is_step:
        copy = f"{design.name}-given.step"
        files[copy] = given.content
        kept = {name: value for name, value in entry.items() if name != "sha256"}
        keys[key] = {"name": sink.get("profile") or file_name(given.name)} | kept | {"file": copy}
    else:
        keys[key] = profile_entry(
            next(
                each.profile for each in design.sink.routes if each.profile and each.profile.name == sink[key]
            )
        )
        keys[key] |= {"cfd": entry["cfd"]} if isinstance(entry, dict) and "cfd" in entry else {}
    return data, files


def with_board_files(design: Design, data: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, bytes]]:
    """The data naming copies of the board's files, and those copies by name."""
    board, files = dict(data.get("board") or {}), dict[str, bytes]()
    for key, ending in ("file", "kicad_pcb"), ("step", "step"):
        for given in held_in(board.get(key)):
            board[key] = f"{design.name}-board.{ending}"
            files[board[key]] = given.content
    return ({**data, "board": board} if files else dict(data)), files


def profile_entry(profile: Profile) -> dict[str, Any]:
    """A section as a spec writes it, with its corners in mm."""
    outline, *voids = (
        [[round(x * 1e3, DECIMALS), round(z * 1e3, DECIMALS)] for x, z in ring]
        for ring in (profile.outline, *profile.voids)
    )
    entry = {
        "name": profile.name,
        "price_per_metre": profile.price_per_metre,
        "die": "new" if profile.new_die else None,
        "corners": outline,
        "voids": voids,
    }
    return {key: value for key, value in entry.items() if value not in (None, [])}


def spec_text(data: Mapping[str, Any]) -> str:
    """Plain data as YAML that reads back to exactly the same numbers.

    >>> print(spec_text({"ambient": 40.0, "sources": [{"power": 0.1 + 0.2, "at": (1.0, 2.5)}]}), end="")
    ambient: 40
    sources:
    - power: 0.30000000000000004
      at: [1, 2.5]
    """
    return yaml.dump(
        _tidy(data), Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=100
    )


class _Dumper(yaml.SafeDumper):
    def represent_mapping(self, tag: str, mapping: Any, flow_style: bool | None = None) -> yaml.MappingNode:
        """Each fin of a shape stands on a line of its own."""
        return super().represent_mapping(tag, mapping, True if "root" in mapping else flow_style)


def _tidy(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _tidy(item) for key, item in value.items()}
    if hasattr(value, "tolist"):  # NumPy's arrays and scalars
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_tidy(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value
