"""From an outcome to the report's files."""

from pathlib import Path

from heatsink_cad.report.content import Report
from heatsink_cad.report.html import html_of
from heatsink_cad.report.markdown import markdown_of
from heatsink_cad.report.plots.style import plot_style
from heatsink_cad.report.points import sweep_csv
from heatsink_cad.report.sections import checks, conditions, heat, making, search, summary, working
from heatsink_cad.verify.outcome import Outcome
from heatsink_cad.version import VERSION


def write_report(outcome: Outcome, folder: Path) -> None:
    """Write report.html, report.md, maps/*.png and sweep.csv."""
    report = report_of(outcome)
    (folder / "maps").mkdir(parents=True, exist_ok=True)
    for picture in report.pictures():
        (folder / picture.path).write_bytes(picture.png)
    texts = {
        "report.html": html_of(report),
        "report.md": markdown_of(report),
        "sweep.csv": sweep_csv(outcome.study),
    }
    for name, text in texts.items():
        (folder / name).write_bytes(text.encode())  # as bytes, so that Windows writes the same line ends


def report_of(outcome: Outcome) -> Report:
    study, solution, design = outcome.study, outcome.solution, outcome.solution.design
    with plot_style():
        return Report(
            title=design.name,
            subtitle=summary.subtitle(solution),
            summary=summary.summary(outcome),
            sections=[
                heat.inputs(design),
                heat.temperatures(solution),
                heat.heat_paths(study),
                search.families(study),
                search.count_height_maps(study),
                search.trade_offs(study),
                conditions.conditions(study),
                checks.checks(outcome),
                making.making(study),
                working.equations(study),
                making.files(outcome),
            ],
            version=VERSION,
            digest=design.origin.digest,
            verbatim=[design.name, *(source.name for source in design.sources)],
        )
