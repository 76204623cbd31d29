"""Which candidates can exist, and which of those the process can make."""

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
    mounting = Mounting.of(sink, design, route)
    found = [
        *body_rules(sink),
        *duct_rules(sink, design),
        *enclosure_rules(sink, design),
        *installed_box_rules(sink, design),
        *board_room_rules(sink, design),
        *lid_rules(mounting),
        *clash_rules(mounting),
        *process_rules(sink, design, route),
        *fastening_rules(mounting),
        *channel_rules(mounting),
    ]
    if design.underside:
        from heatsink_cad.geometry.rules.underside import underside_rules

        found += underside_rules(mounting)
    return sorted(found, key=lambda rule: not rule.hard)
