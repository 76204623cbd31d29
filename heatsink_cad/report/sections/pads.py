"""What lies between each part on a board and the sink: its stack of tolerances, and any insulator."""

from heatsink_cad.report.content import Block, Cell, Heading, Table, Tag, Text
from heatsink_cad.report.sections.temperatures import headroom_tag
from heatsink_cad.report.wording import capital, celsius, fixed, listed, mm, percent
from heatsink_cad.search.solution import Solution
from heatsink_cad.spec.design import Design
from heatsink_cad.thermal.insulation import insulation
from heatsink_cad.thermal.pad_stack import PadStack, pad_stacks

_LAYERS = {"paste": "paste", "rigid": "no soft pad"}
_INSULATED = {
    True: Tag("its interface insulates", "good"),
    False: Tag("needs an insulator", "bad"),
    None: Tag("not known to be insulated", "bad"),
}


def pads(solution: Solution) -> list[Block]:
    stacks = pad_stacks(solution.design, solution.part.route, solution.rating)
    if not stacks:
        return []
    text = (
        "The worst case adds every tolerance between the board and the pedestal. Its junction is by the fast "
        "model, with every gap at its widest."
    )
    if any(stack.chosen for stack in stacks):
        text += " A pad marked * was chosen as the thinnest that keeps its contact."
    columns = "Source", "Pad to buy", "Gap", "Squeeze", "Junction", "At the worst", "Headroom"
    return [
        Heading("Pads and tolerances"),
        Text(text),
        Table(columns, [_row(stack) for stack in stacks], numeric=range(1, 7)),
        _terms(stacks),
    ]


def _row(stack: PadStack) -> list[Cell]:
    least, most = stack.least_squeeze, stack.greatest_squeeze
    squeeze: Cell = ""
    if least is not None and most is not None:
        sound = least > -1e-9 and most < stack.max_squeeze + 1e-9
        squeeze = Tag(f"{fixed(100 * least, 0)} to {percent(most)}", "good" if sound else "bad")
    return [
        stack.source,
        f"{mm(stack.free_thickness)} mm{'*' * stack.chosen}" if stack.free_thickness else _LAYERS[stack.kind],
        f"{mm(stack.gap)} ± {mm(stack.tolerance)} mm",
        squeeze,
        celsius(stack.junction),
        celsius(stack.worst_junction),
        headroom_tag(stack.worst_junction, stack.limit),
    ]


def _terms(stacks: tuple[PadStack, ...]) -> Table:
    """Sources with the same stack share a row."""
    alike: dict[tuple[str, ...], list[str]] = {}
    for stack in stacks:
        cells = [f"{fixed(term.size * 1e3, 3)} ({term.basis})" for term in stack.terms]
        alike.setdefault((*cells, fixed(stack.likely * 1e3, 3)), []).append(stack.source)
    columns = "± mm", *(capital(term.name) for term in stacks[0].terms), "Root sum square"
    rows = [[listed(names), *cells] for cells, names in alike.items()]
    return Table(columns, rows, numeric=(len(columns) - 1,))


def insulators(design: Design) -> list[Block]:
    found = insulation(design)
    if not found:
        return []
    text = "These tabs are terminals, and bare metal would join each to what else the sink touches."
    if any(each.screwed for each in found):
        text += " A screw through such a tab needs a shoulder washer too."
    rows: list[list[Cell]] = [
        [each.source, each.net or "not known", listed(each.shares_with), _INSULATED[each.insulated]]
        for each in found
    ]
    return [Heading("Live tabs"), Text(text), Table(("Tab of", "Net", "Shares the sink with", ""), rows)]
