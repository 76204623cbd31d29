"""What a refinement has done so far, as JSON and arrays: enough to carry on after Ctrl-C or a kill."""

import json
import os
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple
from zipfile import BadZipFile

import numpy as np

from heatsink_cad.errors import StepError
from heatsink_cad.refine.cfd_job import CfdRun, Facets
from heatsink_cad.refine.trials import Figures, Trial
from heatsink_cad.verify.cfd.results import BoxCheck, CfdCheck, Exchange, Slice
from heatsink_cad.verify.conduction.mesh import Mesh

_INDEX = "checkpoint.json"
_RECORDS = {kind.__name__: kind for kind in (CfdRun, Facets, CfdCheck, BoxCheck, Exchange, Slice, Mesh)}


class Saved(NamedTuple):
    trials: list[Trial]
    state: dict[str, Any]  # the optimiser's own
    seconds: float  # of refining


class Checkpoint:
    """Each file is replaced whole, and a run is written before the index that names it."""

    def __init__(self, folder: Path, identity: str) -> None:
        self.folder, self._identity = folder, identity
        self._written: dict[Path, CfdRun] = {}

    def load(self) -> Saved | str | None:
        """What was saved, or a sentence on why it cannot be used. None if nothing was."""
        if not (self.folder / _INDEX).exists():
            return None
        try:
            index = json.loads((self.folder / _INDEX).read_bytes())
            if index["identity"] != self._identity:
                return "The checkpoint is of another design or version, so this run starts afresh"
            return Saved(
                list(map(self._trial, index["trials"])), dict(index["state"]), float(index["seconds"])
            )
        except (OSError, ValueError, KeyError, TypeError, AttributeError, EOFError, BadZipFile):
            return "The checkpoint is damaged, so this run starts afresh"

    def clear(self) -> None:
        self._written.clear()
        for path in (self.folder / _INDEX, *self.folder.glob("run-*.npz")):
            path.unlink(missing_ok=True)

    def save(self, saved: Saved) -> None:
        rows = [vars(trial) | {"runs": list(trial.runs)} for trial in saved.trials]
        rows = [{each.name: row[each.name] for each in fields(Trial)} for row in rows]
        index = {"identity": self._identity, "seconds": saved.seconds, "state": saved.state, "trials": rows}
        text = json.dumps(index, default=lambda value: value.tolist())
        for trial in saved.trials:
            for grid, run in trial.runs.items():
                if self._written.get(path := self._path(trial.key, grid)) is not run:
                    self._save_run(path, run)
        self._replace(self.folder / _INDEX, lambda file: file.write(text.encode()))

    def _path(self, key: str, grid: str) -> Path:
        return self.folder / f"run-{key}-{grid}.npz"

    def _trial(self, row: dict[str, Any]) -> Trial:
        runs = {}
        for grid in row["runs"]:
            with np.load(path := self._path(row["key"], grid), allow_pickle=False) as arrays:
                runs[grid] = _unpacked(json.loads(str(arrays["run"])), arrays)
            self._written[path] = runs[grid]
        figures = {grid: Figures(*each) for grid, each in row["figures"].items()}
        fields: dict[str, Any] = row | {"runs": runs, "figures": figures}
        return Trial(**fields)

    def _save_run(self, path: Path, run: CfdRun) -> None:
        arrays: list[np.ndarray] = []
        text = json.dumps(_packed(run, arrays), default=lambda value: value.item())
        self._replace(path, lambda file: np.savez(file, *arrays, run=text))
        self._written[path] = run

    def _replace(self, path: Path, write: Callable[[BinaryIO], object]) -> None:
        draft = self.folder / "draft"
        try:
            with draft.open("wb") as file:
                write(file)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        except OSError as error:
            raise StepError(f"Cannot write the checkpoint {path}: {error.strerror or error}.") from error


def _packed(value: Any, arrays: list[np.ndarray]) -> Any:
    if isinstance(value, np.ndarray):
        arrays.append(value)
        return {"array": f"arr_{len(arrays) - 1}"}
    if is_dataclass(value):
        own = {each.name: _packed(getattr(value, each.name), arrays) for each in fields(value)}
        return {"record": type(value).__name__, "fields": own}
    return [_packed(each, arrays) for each in value] if isinstance(value, tuple | list) else value


def _unpacked(value: Any, arrays: Any) -> Any:
    if isinstance(value, list):
        return tuple(_unpacked(each, arrays) for each in value)
    if not isinstance(value, dict):
        return value
    if "array" in value:
        return arrays[value["array"]]
    return _RECORDS[value["record"]](
        **{name: _unpacked(each, arrays) for name, each in value["fields"].items()}
    )
