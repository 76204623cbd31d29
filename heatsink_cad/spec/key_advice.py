"""How to say what people try to say with a key that the format lacks.

Advice is looked up for unknown keys alone, so a key that joins the format simply outdates its entry.
Another word for a key that exists goes in its section's `synonyms` instead.
"""

from collections.abc import Mapping

from heatsink_cad.spec.typos import for_each

_FIN_HEIGHT = "Give the height above the base as `sink.fin_height`."
_FINS = {
    **for_each("spacing, fin_spacing", "Give the clear space as `gap`, or centre to centre as `pitch`."),
    **for_each("height, fin_height", _FIN_HEIGHT),
}
_FIN_WIDTH = {"width": "Give a fin's `thickness` here, or the sink's width as `sink.width`."}

# By the path of the section.
ADVICE: Mapping[str, Mapping[str, str]] = {
    "": {
        "temperature": "Give the air's as `ambient`, or a limit as `max_junction` or `goal.max_sink`.",
    },
    "board.": {
        **for_each("tolerance, tolerances, bow, warp", "Give these under `mounting.tolerances`."),
        **for_each("ignore, exclude, dnp", "Give a part that is not there a height of 0, under `heights`."),
        **for_each("width, length", "Give a board with no file its `size: [x, y]`."),
        "thickness": "That is read from the board's file.",
        "orientation": "Give the way of the `fins` here, and the way that is up as `cooling.orientation`.",
    },
    "sources.": {
        **for_each(
            "r_ja, rth_ja, theta_ja, r_theta_ja",
            "Junction to ambient describes the part with no sink, and is not used. "
            "Give the data sheet's junction-to-case figure, which is much smaller, as `r_jc`.",
        ),
        **for_each(
            "r_sa, rth_sa, theta_sa, r_ha", "A bought sink's rating goes under `sink`, as `sink: {r_sa: 9}`."
        ),
        **for_each(
            "max_temperature, max_temp, t_max, temperature",
            "Give the junction's limit as `max_junction`, the case's as `max_case`, "
            "or that of the sink's metal as `goal.max_sink`.",
        ),
        **for_each("voltage, current", "Give as `power` the watts that go in, with any `efficiency`."),
        **for_each("width, length, area, diameter", "Give the contact patch as `size: [x, y]`."),
        **for_each("x, y", "Give the centre of the patch as `at: [x, y]`."),
    },
    "mounting.holes.": {
        **for_each("insert, tapped, counterbore, countersink", "That is a `type` of hole."),
        **for_each("x, y", "Give the centre as `at: [[x, y]]`."),
        "count": "List the centres under `at`, or write `pattern: corners` for four.",
    },
    "goal.": {
        **for_each(
            "max_volume, max_size, max_height",
            "Bound each dimension under `sink`, as in `height: {max: 30}`.",
        ),
        **for_each(
            "max_temperature, max_temp, t_max",
            "Give the limit of the sink's metal as `max_sink`, or that of a junction as its `max_junction`.",
        ),
        **for_each("maximize, maximise", "The search only makes least: `minimize: resistance` cools best."),
    },
    "cooling.": {
        **for_each(
            "temperature, air_temperature", "Give the air's temperature as `ambient`, at the top level."
        ),
        "attitude": "Give the way that the sink stands as `orientation`.",
        **for_each("emissivity, black", "That belongs to the sink's surface: `sink.finish`."),
        "pressure": "Give the air's pressure by its `altitude`, or a fan's under `fan`.",
        **for_each("type, mode, convection", "The air is still unless you give `velocity`, `flow` or `fan`."),
        **for_each("grille, grill, guard, filter", "Write `losses: [grille, filter]`."),
        "shroud": "Give `fan: {size: 80}`, and a build writes a shroud where the fan needs one.",
        **for_each("board, pcb", "Write `nearby: [{side: back, gap: 2, size: [160, 100]}]`."),
        **for_each("lid, cover", "Write `nearby: [{side: tips, gap: 8}]`."),
        **for_each("floor, table", "Write `nearby: [{side: below, gap: 5}]`."),
        **for_each("ceiling, shelf", "Write `nearby: [{side: above, gap: 20}]`."),
        **for_each(
            "wall, walls, surroundings, clearance",
            "List each surface under `nearby`, with its side and gap, or give a box as `enclosure`.",
        ),
    },
    "cooling.nearby.": {
        **for_each(
            "back, tips, board, lid, floor, ceiling, wall, above, below",
            "Each surface is an item of a list, with its `side` and `gap`: [{side: tips, gap: 8}].",
        ),
        **for_each("width, length, depth, diameter", "Give a plate as `size: [160, 100]`."),
        "thickness": "A plate is 1.6 mm thick, and only the face that sees the sink counts.",
        **for_each(
            "material, finish, conductivity",
            "Give its `emissivity`. Metal that stays cool, such as a chassis, has a `temperature` too.",
        ),
        "power": "Give a warm surface its `temperature`.",
        **for_each("at, offset, x, y", "A plate is centred on the sink. Its side and gap place it."),
        **for_each("name, type", "A surface is known by its side alone."),
    },
    "cooling.fan.": {
        "flow": "Give the fan's flow in free air as `max_flow`, or a known flow as `cooling.flow`.",
        "diameter": "Give the side of its frame as `size`.",
        **for_each("grille, grill, guard, filter", "Write `losses: [grille, filter]` under `cooling`."),
        **for_each("position, side, at, on", "Write `inlet: tips` or `inlet: end` under `cooling`."),
        **for_each(
            "model, name", "Fans cannot be looked up. Give its `max_flow` and `max_pressure`, or its `size`."
        ),
        "rpm": "Give `speed` as a share of the speed at which its curve was measured.",
    },
    "cooling.enclosure.": {
        **for_each("width, depth, length, height", "Give the box as `size: [width, depth, height]`."),
        **for_each("outside, inside, external", "Write `sink: outside` or `sink: inside`."),
    },
    "sink.": {
        "max_height": "Write `height: {max: 30}`.",
        "depth": "Give `length` along the fins, `width` across them and `fin_height` above the base.",
        **for_each("size, dimensions", "Give `width`, `length`, `base_thickness` and `fin_height`."),
        "thickness": "Give the base's as `base_thickness`, or the fins' as `straight: {thickness: 1.5}`.",
        **for_each(
            "fins, fin_count, fin_thickness",
            "Write, say, `straight: {count: 8, thickness: 1.5}`, or the same under `radial`.",
        ),
        "pins": "Write, say, `pin: {columns: 6, rows: 6, size: 3}`.",
        **for_each(
            "gap, pitch, spacing, fin_gap, fin_pitch, fin_spacing",
            "Write, say, `straight: {gap: 4}` or `pin: {pitch: 6}`.",
        ),
        **for_each("mass, weight, fin_weight, max_mass, max_weight", "Limit the mass with `goal.max_mass`."),
        "emissivity": "Write `finish: {emissivity: 0.7}`.",
        **for_each("conductivity, density", "Write `material: {conductivity: 150, density: 2700}`."),
        **for_each(
            "file, step, stp, cad, model",
            "Give an extrusion's DXF or STEP file as `profile`, or the STEP of any other part as `solid`.",
        ),
        **for_each("corners, voids", "Write `profile: {corners: [[x, z], ...], voids: [[[x, z], ...]]}`."),
        "price": "Give a profile's as `price_per_metre`, or a material's under `material`.",
    },
    "sink.material.": {"emissivity": "That belongs to the surface: `sink.finish: {emissivity: 0.7}`."},
    "sink.straight.": _FINS | _FIN_WIDTH,
    "sink.radial.": _FINS | _FIN_WIDTH,
    "sink.pin.": {
        **_FINS,
        **for_each(
            "count, number", "Give the pins as `columns` across the width and `rows` along the length."
        ),
        "length": "Give a pin's length as `sink.fin_height`, or the sink's as `sink.length`.",
        "width": "Give a pin's as `size`, or the sink's as `sink.width`.",
    },
}
