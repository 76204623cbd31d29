"""The commands. Each imports what it needs, so that `--help` and `solve` start quickly."""

import atexit
import gc
import json
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer

from heatsink_cad.cli.streams import check_stderr, check_stdout
from heatsink_cad.errors import HeatsinkError, SpecError, StepError
from heatsink_cad.version import VERSION

DESIGNS = Path("designs")

app = typer.Typer(
    help="Design a heat sink from a YAML spec.",
    epilog="Exit codes: 0 every design passes, 1 one misses its limits, 2 bad input, 3 a step broke or "
    "output could not be written.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

Out = Annotated[Path, typer.Option(metavar="DIR", help="Each design gets a folder in here.")]


class Resolution(StrEnum):
    coarse = "coarse"
    normal = "normal"
    fine = "fine"


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"heatsink-cad {VERSION}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


@app.command()
def build(
    specs: Annotated[
        list[Path] | None, typer.Argument(help="Specs, or folders of them. Default: designs/")
    ] = None,
    out: Out = Path("out"),
    quick: Annotated[bool, typer.Option("--quick", help="Skip the 3D conduction check.")] = False,
    force: Annotated[bool, typer.Option("--force", help="Build designs that have not changed, too.")] = False,
    jobs: Annotated[
        int | None, typer.Option(min=1, help="Designs at once. Default: one for each core, up to 4.")
    ] = None,
    prune: Annotated[
        bool, typer.Option("--prune", help="Remove what was built in DIR for any design not given.")
    ] = False,
) -> None:
    """Search, solid, checks, files and report."""
    from heatsink_cad.cli.batch import build_all
    from heatsink_cad.cli.progress import Meter

    if not specs and not DESIGNS.is_dir():
        raise SpecError("There is no designs folder here.", "Run heatsink-cad init, or name a spec.")
    with Meter() as meter:
        done = build_all(specs or [DESIGNS], out, quick, force, jobs, meter, prune)
    notes = [_where(out, each.result) + " (unchanged)" * each.unchanged for each in done]
    _conclude([each.result for each in done], notes)


@app.command()
def solve(
    specs: Annotated[list[Path], typer.Argument(help="Specs, or folders of them.")],
    as_json: Annotated[
        bool, typer.Option("--json", help="Print one result a line as it comes, in the order given.")
    ] = False,
) -> None:
    """The thermal answer alone: no CAD, no files."""
    from heatsink_cad import pipeline
    from heatsink_cad.cli.batch import guarded, spec_files
    from heatsink_cad.cli.display import tell
    from heatsink_cad.cli.progress import Meter
    from heatsink_cad.result import error_result, exit_code

    results = []
    with Meter() as meter:
        for spec in spec_files(specs):
            if isinstance(spec, SpecError):
                result = error_result(spec.file, spec)
            else:
                progress = partial(meter.update, spec.stem)
                result = guarded(spec.stem, partial(pipeline.solve, spec, progress=progress))
            results.append(result)
            meter.clear()
            if as_json:
                tell(result)
                sys.stdout.write(json.dumps(result) + "\n")
    if as_json:
        raise typer.Exit(max(map(exit_code, results)))
    _conclude(results)


@app.command()
def verify(
    spec: Annotated[Path, typer.Argument(help="The spec.")],
    out: Out = Path("out"),
    cores: Annotated[int, typer.Option(min=1, help="Run under MPI on this many cores.")] = 1,
    resolution: Annotated[Resolution, typer.Option(help="Of the air's mesh.")] = Resolution.normal,
    case_only: Annotated[
        bool, typer.Option("--case-only", help="Write the case and its run script, for a cluster.")
    ] = False,
    from_case: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Read a finished case into the report.")
    ] = None,
) -> None:
    """A build, plus CFD of the built part with OpenFOAM."""
    from heatsink_cad.cli.batch import guarded
    from heatsink_cad.cli.progress import Meter
    from heatsink_cad.pipeline import verify_with_cfd

    if case_only and from_case:
        raise SpecError("--case-only writes a case, and --from-case reads one.", "Give one of them.")
    with Meter() as meter:
        settings: dict[str, Any] = {"cores": cores, "case_only": case_only, "from_case": from_case}
        settings |= {"resolution": resolution.value, "progress": partial(meter.update, spec.stem)}
        result = guarded(spec.stem, partial(verify_with_cfd, spec, out, **settings))
    if cfd := result.get("cfd"):
        state = "" if cfd.get("converged") else ", not converged, so it does not count"
        print(cfd.get("skipped") or f"CFD gives {cfd['r_sa_k_w']:.3g} K/W{state}.")
    _conclude([result], [_where(out, result)])


@app.command()
def refine(
    spec: Annotated[Path, typer.Argument(help="The spec.")],
    out: Out = Path("out"),
    minutes: Annotated[
        float, typer.Option(metavar="N", help="Time allowed, checks and files included.")
    ] = 20,
    cores: Annotated[
        int | None, typer.Option(min=1, help="CFD runs at once. Default: one for each core, up to 8.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run the CFD on this Dask scheduler's workers.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Start again, and not from the checkpoint.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as one line.")] = False,
) -> None:
    """Shape the best regular part, checked by CFD."""
    from heatsink_cad.cli.batch import guarded
    from heatsink_cad.cli.display import refine_summary, tell
    from heatsink_cad.cli.progress import Meter
    from heatsink_cad.refine_pipeline import refine_shape
    from heatsink_cad.result import exit_code

    if cores and scheduler:
        raise SpecError("--cores runs the CFD here, and --scheduler on a cluster.", "Give one of them.")
    with Meter() as meter:
        settings: dict[str, Any] = {
            "minutes": minutes,
            "cores": cores,
            "scheduler": scheduler,
            "force": force,
        }
        settings["progress"] = partial(meter.update, spec.stem)
        result = guarded(spec.stem, partial(refine_shape, spec, out, **settings))
    if as_json:
        tell(result)
        print(json.dumps(result))
        raise typer.Exit(exit_code(result))
    if "refine" in result:
        print(refine_summary(result))
    _conclude([result], [_where(out, result)])


@app.command()
def explore(
    spec: Annotated[
        Path | None, typer.Argument(help="A spec to start from. It is never overwritten.")
    ] = None,
    port: Annotated[int | None, typer.Option(min=0, max=65535, help="Default: 8750, or a free one.")] = None,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Print the address and open nothing.")
    ] = False,
) -> None:
    """A local page with live sliders."""
    from heatsink_cad.explore.server import serve

    serve(spec, port, open_browser=not no_browser)


@app.command()
def init(
    path: Annotated[
        Path, typer.Argument(help="The spec to write, or a folder for it. Or a .kicad_pcb to write it for.")
    ] = DESIGNS,
    target: Annotated[
        Path | None, typer.Argument(help="After a .kicad_pcb: the spec or its folder. Default: designs/")
    ] = None,
) -> None:
    """Write a starter spec, and its JSON Schema."""
    from heatsink_cad.spec.schema import SCHEMA_FILE
    from heatsink_cad.spec.starter import starter_text

    board = path if path.suffix.lower().startswith(".kicad_") and not path.is_dir() else None
    if target and not board:
        raise SpecError("Two paths are a board and its spec.", "Give the .kicad_pcb first.", str(path))
    path = (target or DESIGNS) if board else path
    name = f"{board.stem if board else 'heatsink'}.yaml"
    spec = path if path.suffix.lower() in (".yaml", ".yml") else path / name
    if os.path.lexists(spec):
        raise SpecError("This file exists, and init overwrites nothing.", "Name another file.", str(spec))
    text = _board_starter(board, spec) if board else starter_text()
    try:
        spec.parent.mkdir(parents=True, exist_ok=True)
        _write_whole(spec.with_name(SCHEMA_FILE), _schema_text() + "\n")
        _write_whole(spec, text)
    except OSError as error:
        raise StepError(f"Cannot write {spec} and its schema: {error.strerror}.") from error
    print(spec)
    argument = "" if spec.parent == DESIGNS else f" {spec}"
    print(
        f"{'Fill in each power' if board else 'Edit it'}, then run: heatsink-cad build{argument}",
        file=sys.stderr,
    )


@app.command()
def schema() -> None:
    """Print the spec's JSON Schema."""
    print(_schema_text())


@app.command("list")
def list_catalogue() -> None:
    """Print the catalogue of materials and more."""
    from heatsink_cad.catalog.listing import catalogue_tables
    from heatsink_cad.cli.display import table

    print("\n\n".join(f"{each.title}\n\n{table(each.columns, each.rows)}" for each in catalogue_tables()))


def _board_starter(path: Path, spec: Path) -> str:
    from heatsink_cad.boards.reading import open_board_file, read_board
    from heatsink_cad.spec.board_starter import starter_text

    try:
        board = read_board(open_board_file(path))
        file = path.parent.resolve() / path.name
        with suppress(ValueError):  # on another drive
            file = Path(os.path.relpath(file, spec.parent.resolve()))
        return starter_text(board, file.as_posix())
    except SpecError as error:
        raise SpecError(error.problem, error.remedy, str(path), error.line) from None


def _schema_text() -> str:
    from heatsink_cad.spec.schema import json_schema

    return json.dumps(json_schema(), indent=2)


def _write_whole(path: Path, text: str) -> None:
    """A full disk leaves neither half a file, nor an empty one in the way of the next try."""
    draft = path.with_name(f".init-{os.getpid()}")
    try:
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def _where(out: Path, result: dict[str, Any]) -> str:
    return "" if result["status"] == "error" else str(out / result["name"])


def _conclude(results: list[dict[str, Any]], notes: Sequence[str] = ()) -> NoReturn:
    from heatsink_cad.cli.display import board_lines, results_table, shelf_table, tell
    from heatsink_cad.result import exit_code

    for result in results:
        tell(result)
    if any(result["status"] != "error" for result in results):
        more = (words(result) for result in results for words in (board_lines, shelf_table))
        print("\n\n".join([results_table(results, notes), *filter(None, more)]))
    raise typer.Exit(max(map(exit_code, results)))


def main() -> None:
    # The arrays are small, so more threads only slow NumPy's start and fight with parallel builds.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Collecting during the imports and at exit finds almost nothing, and is a sixth of a rating's time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    messages = check_stderr()
    try:
        check_stdout()
        app(prog_name="heatsink-cad")
    except (HeatsinkError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(error.exit_code if isinstance(error, HeatsinkError) else StepError.exit_code)
    finally:
        if messages.failed:
            sys.exit(StepError.exit_code)
