"""A shaped part in words."""

from heatsink_cad.geometry.millimetres import number_mm
from heatsink_cad.geometry.shapes.ranges import Ends, ranges_of
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.shape import Shape


def shaped_words(sink: Sink, standing: int) -> str:
    """Such as "22 shaped fins, 1 mm thick and 31 to 40 mm tall, on a 160 × 80 mm base 2 to 9 mm thick"."""
    shape: Shape = sink.fins.form  # type: ignore[attr-defined]
    found, noun = ranges_of(shape), "fin" if shape.blades else "pin"
    spans = sink.fins.envelope(sink).size_mm()
    size = f"{spans} mm {'base' if sink.face.CORNERED else 'disc'}"
    base = f"{size}{' with its own outline,' * bool(shape.outline)} {_span(found.base)} mm thick"
    base = base if shape.base else f"{spans} mm sunflower"
    if shape.hub:
        base += f" with a Ø{_span((min(shape.hub.diameter), max(shape.hub.diameter)))} mm hub"
    if not standing:
        return f"A bare, shaped {base}"
    across = "thick" if shape.blades else "across"
    sizes = f"{_span(found.thickness)} mm {across} and {_span(found.height)} mm tall"
    return f"{standing:,} shaped {noun}{'s' * (standing != 1)}, {sizes}, on a {base}"


def _span(ends: Ends) -> str:
    return " to ".join(dict.fromkeys(number_mm(round(end, 4)) for end in ends))
