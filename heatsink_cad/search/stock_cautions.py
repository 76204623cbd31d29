"""What a user should know about a part that is cut from stock."""

from collections.abc import Iterator

from heatsink_cad.geometry.millimetres import TOLERANCE, mm
from heatsink_cad.search.objectives import PASSES, Candidate, ranks
from heatsink_cad.spec.mistakes import either


def stock_cautions(winner: Candidate) -> Iterator[tuple[str, str]]:
    """Each sentence with the spec key that it concerns."""
    grid, sink, design = winner.grid, winner.sink, winner.grid.design
    profile, spec = grid.route.profile, design.sink
    assert profile
    if sink.fins.given_solid(sink):
        key = "sink.solid" if spec.solid else "sink.profile"
        yield from ((key, f"{profile.name}: {doubt}") for doubt in profile.doubts)
    elif profile.solid and profile.left_out:
        yield (
            "sink.length",
            f"{profile.name} is {mm(profile.solid.length)} long. At {mm(sink.length)} it is rated and "
            f"built as its plain section, without {either(profile.left_out, 'and')}.",
        )
    if (
        profile.price_per_metre is None
        and not profile.new_die
        and (design.goal.minimize == "cost" or design.goal.max_cost)
    ):
        yield (
            "sink.price_per_metre",
            f"The price of {profile.name} is estimated from its mass. Give sink.price_per_metre.",
        )
    yield from _on_our_end(winner)
    designed = any(route.profile is None for route in spec.routes)
    if designed and spec.height is None and sink.fin_height > spec.fin_height.largest + TOLERANCE:
        yield (
            "sink.fin_height",
            f"{profile.name} is {mm(sink.height)} tall. sink.fin_height holds only custom parts: give "
            "sink.height to hold stock too.",
        )


def _on_our_end(winner: Candidate) -> Iterator[tuple[str, str]]:
    grid, length = winner.grid, winner.sink.length
    given, (shortest, longest) = grid.design.sink.length_of(grid.route), grid.axes["length"].ends
    if grid.points == 1 or given.values:
        return
    ours = grid.route.length is not None
    wants_more = grid.design.goal.minimize == "resistance" or ranks(grid, winner.rating)[0, 0] != PASSES
    if (ours or given.high is None) and wants_more and length > longest - TOLERANCE:
        yield (
            "sink.length",
            f"The search stops at a length of {mm(length)}. Give sink.length a max to try more.",
        )
    elif given.low is None and given.step is None and length < shortest + TOLERANCE:
        yield "sink.length", f"The search stops at a length of {mm(length)}. Give a min to try less."
