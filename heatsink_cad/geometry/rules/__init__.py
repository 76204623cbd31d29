"""Which candidates can exist, and which of those the process can make."""

from dataclasses import replace

import numpy as np

from heatsink_cad.geometry.feasibility import Rule
from heatsink_cad.geometry.features.mounting import Mounting
from heatsink_cad.geometry.rules.body import body_rules, duct_rules, enclosure_rules
from heatsink_cad.geometry.rules.channel import channel_rules
from heatsink_cad.geometry.rules.clashes import clash_rules
from heatsink_cad.geometry.rules.fastening import fastening_rules
from heatsink_cad.geometry.rules.nearby import board_room_rules, installed_box_rules, lid_rules
from heatsink_cad.geometry.rules.process import process_rules
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Design, Route


@np.errstate(all="ignore")
def rules(sink: Sink, design: Design, route: Route) -> list[Rule]:
    """The rules for a sink from `shape_sink`, hard ones first, less clashes that no candidate has."""
    regular = sink.parent or sink  # a shape keeps its parent's holes and channel, so they are judged on that
    mounting = Mounting.of(regular, design, route)
    found = [
        *body_rules(regular),
        *duct_rules(sink, design),
        *enclosure_rules(sink, design),
        *installed_box_rules(sink, design),
        *board_room_rules(sink, design),
        *lid_rules(Mounting.of(sink, design, route) if sink.parent else mounting),
        *clash_rules(mounting),
        *(
            rule
            for rule in process_rules(regular, design, route)
            if not sink.parent or rule.key == "sink.process"
        ),
        *fastening_rules(mounting),
        *channel_rules(
            replace(mounting, sink=regular.resized(fin_height=sink.fin_height)) if sink.parent else mounting
        ),
    ]
    if design.underside:
        from heatsink_cad.geometry.rules.underside import underside_rules

        found += underside_rules(mounting)
    if route.shape and all(np.all(rule.ok) for rule in found if rule.hard):
        from heatsink_cad.geometry.shapes.limits import limits_on
        from heatsink_cad.geometry.shapes.rules import faults

        found += faults(route.shape, limits_on(regular, design, route))
    return sorted(found, key=lambda rule: not rule.hard)
