"""A hole in a machinist's words, for the drawing and the report alike."""

import math

from heatsink_cad.geometry.features.holes import Hole
from heatsink_cad.geometry.millimetres import number_mm

# The heads that the catalogue's countersinks fit. An ISO 10642 socket head is wider at M3, M5, M6 and M8.
COUNTERSUNK_HEADS = {"metric": "ISO 7046", "inch": "ASME B18.3"}


def callout(hole: Hole[float]) -> tuple[str, ...]:
    """One line for each operation, in mm."""
    screw = hole.spec.screw
    bore = f"Ø{number_mm(hole.diameter)} " + ("THRU" if hole.through else _deep(float(hole.length)))
    if screw is None:
        return (f"{bore}, FOR AN INSULATED LEAD" if hole.spec.for_lead else bore,)
    if not hole.through:
        cone = 2 * math.degrees(math.atan2(hole.diameter / 2, hole.roof))
        bore += f", {cone:.0f}° CONE" if hole.roof else ", FLAT BOTTOM"
    if hole.type == "tapped":
        fit = "6H" if screw.system == "metric" else "2B"
        thread = "THRU" if hole.through else _deep(hole.engagement)
        return f"TAP {screw.thread} - {fit} {thread}", f"DRILL {bore}"
    if hole.type == "insert":
        return bore, f"FIT {screw.thread} HEAT-SET INSERT, {number_mm(screw.insert_length)} LONG, FLUSH"
    bore += f", CLEARANCE FOR {screw.name}"
    if not hole.recess_depth:
        return (bore,)
    recess = f"Ø{number_mm(hole.recess_diameter)}"
    if hole.type == "counterbore":
        return bore, f"CBORE {recess} {_deep(hole.recess_depth)}, FIN SIDE"
    cone = math.degrees(screw.countersink_angle)
    return bore, f"CSK {recess} × {cone:.0f}° FOR {COUNTERSUNK_HEADS[screw.system]}, FIN SIDE"


def _deep(depth: float) -> str:
    return f"× {number_mm(depth)} DEEP"
