"""From an outcome to the report's files."""

from collections.abc import Callable
from pathlib import Path

from heatsink_cad.report.content import Report
from heatsink_cad.report.html import html_of
from heatsink_cad.report.markdown import markdown_of
from heatsink_cad.report.plots.style import plot_style
from heatsink_cad.report.sections.board import board_names, board_section
from heatsink_cad.report.sections.comparison import families, maps_section
from heatsink_cad.report.sections.conditions import conditions
from heatsink_cad.report.sections.equations import equations
from heatsink_cad.report.sections.fan import fan_sections
from heatsink_cad.report.sections.heat import heat_paths
from heatsink_cad.report.sections.installed import installed
from heatsink_cad.report.sections.making import files, making
from heatsink_cad.report.sections.stock import as_read, shelf
from heatsink_cad.report.sections.summary import inputs, shows_board, subtitle, summary
from heatsink_cad.report.sections.temperatures import temperatures
from heatsink_cad.report.sections.trade_offs import trade_offs
from heatsink_cad.report.sections.verification import checks
from heatsink_cad.report.sweep_csv import sweep_csv
from heatsink_cad.verify.outcome import Outcome
from heatsink_cad.version import VERSION


def write_report(outcome: Outcome, folder: Path, amend: Callable[[Report], Report] | None = None) -> None:
    """Write report.html, report.md, maps/*.png and sweep.csv."""
    report = report_of(outcome)
    write_pages(amend(report) if amend else report, folder)
    (folder / "sweep.csv").write_bytes(sweep_csv(outcome.study).encode())


def write_pages(report: Report, folder: Path) -> None:
    (folder / "maps").mkdir(parents=True, exist_ok=True)
    for picture in report.pictures():
        (folder / picture.path).write_bytes(picture.png)
    texts = {
        "report.html": html_of(report),
        "report.md": markdown_of(report),
    }
    for name, text in texts.items():
        (folder / name).write_bytes(text.encode())  # as bytes, so that Windows writes the same line ends


def report_of(outcome: Outcome) -> Report:
    study, solution, design = outcome.study, outcome.solution, outcome.solution.design
    profiles = {route.profile.name for route in design.sink.routes if route.profile}
    fit = design.board_fit
    names = [design.name, *(source.name for source in design.sources), *profiles]
    with plot_style():
        return Report(
            title=design.name,
            subtitle=subtitle(solution),
            summary=summary(outcome),
            sections=[
                *([board_section(outcome, fit, shows_board(design))] if fit else []),
                *as_read(solution),
                *shelf(solution),
                inputs(design),
                temperatures(solution),
                *installed(outcome),
                *fan_sections(outcome),
                heat_paths(study),
                *families(study),
                *maps_section(study),
                trade_offs(study),
                conditions(study),
                checks(outcome),
                making(study),
                equations(study),
                files(outcome),
            ],
            version=VERSION,
            digest=design.origin.digest,
            verbatim=names + (board_names(fit) if fit else []),
        )
