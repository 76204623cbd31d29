"""What a band means, in the words that the report and the page share."""

from heatsink_cad.spec.design import Design
from heatsink_cad.thermal.uncertainty import Uncertainty

PUBLISHED_HELD, PUBLISHED_FIGURES = 10, 19  # of validation/data/published.json; a test counts them
_SPREADS = {
    "typical fan": "fans of this size",
    "emissivity": "the finish's emissivity",
    "interface": "each junction's interface",
}


def meaning(uncertainty: Uncertainty) -> str:
    """Which errors this band holds, and what it was checked against."""
    parts = uncertainty.contributions
    errors = ["the enclosure" if p.name == "enclosure" else p.name for p in parts if not p.of_input]
    spreads = [_SPREADS[part.name] for part in parts if part.of_input]
    held = [f"the model's error in {_listed(errors)}"] if errors else []
    held += [f"the spread of {' and of '.join(spreads)}"] if spreads else []
    if not held:
        return "The band has no width: none of the errors that it allows for applies here."
    sentences = [f"The band allows for {', and for '.join(held)}."]
    if errors:
        sentences.append("The model's error is sized to hold nine in ten simulations of the same spec.")
    sentences.append(
        "It is not set from measurements, and a real part can fall outside it: "
        f"it holds {PUBLISHED_HELD} of {PUBLISHED_FIGURES} published figures, "
        "whose test conditions we had to assume."
    )
    return " ".join(sentences)


def left_out(design: Design) -> list[str]:
    """What the band of this design does not allow for, a sentence each."""
    cooling = design.cooling
    given = "Errors in the power, the ambient and R_jc, and a badly made joint."
    if any(source.board for source in design.sources):
        given += " R_ba depends on the board's copper, and is seldom known well."
    if design.underside:
        given += (
            " The bodies of the board's parts, in the air's way; the board's own heat, and any that passes "
            "through the bosses; and the tolerances on each pad, whose worst case is given apart."
        )
    if cooling.h is not None:
        return ["Any error in the h that the spec gives, which is usually the largest error of all.", given]
    surfaces = "Nearby walls, boards and cables. They block the flow, and send radiation back."
    if cooling.nearby or cooling.enclosure:
        surfaces = "Parts, cables and surfaces that the spec does not name, and errors in those that it does."
    forced = "Swirl and uneven flow behind a fan, leaks, and losses in the rest of the air path."
    return [
        *([forced] if cooling.airflow else []),
        "Draughts, and air that something else has already warmed.",
        surfaces,
        "Any error in the allowance for dust." if cooling.dust else "Dust, and the ageing of the finish.",
        given,
    ]


def _listed(words: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
