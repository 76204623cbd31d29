"""Read a spec from a file, from text or from Python data. Every failure is a SpecError."""

import hashlib
import json
import os
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from heatsink_cad.errors import SpecError
from heatsink_cad.spec.convert import make_design
from heatsink_cad.spec.design import Design, Origin
from heatsink_cad.spec.inputs import list_inputs
from heatsink_cad.spec.kinds import within
from heatsink_cad.spec.models import VERSION, Spec
from heatsink_cad.spec.notes import Notes
from heatsink_cad.spec.problem import Problem, key_of
from heatsink_cad.spec.text import check_size, decode, read_bytes
from heatsink_cad.spec.tree import Tree, tree_from_data, tree_from_text

_NOT_UTF8 = "The file is not UTF-8, so it was read as Windows-1252"


def load_file(path: str | os.PathLike[str]) -> Design:
    path = Path(path)
    try:
        content = read_bytes(path)
        decoded = decode(content)
    except Problem as problem:
        raise SpecError(problem.problem, problem.remedy, str(path)) from None
    name = unicodedata.normalize("NFC", path.stem)
    try:
        design = _load(tree_from_text(decoded.text, str(path)), name, path.parent, content)
    except SpecError as error:
        if not decoded.guessed or error.problem.isascii():
            raise
        remedy = f"{error.remedy} {_NOT_UTF8}: save it as UTF-8."
        raise SpecError(error.problem, remedy, error.file, error.line, error.key) from None
    names = [row.text for row in design.origin.inputs if row.key.endswith("name") and not row.default]
    if decoded.guessed and not all(map(str.isascii, names)):
        warnings = (*design.origin.warnings, f"{_NOT_UTF8}. If a name looks wrong, save it as UTF-8.")
        return replace(design, origin=replace(design.origin, warnings=warnings))
    return design


def load_text(text: str, name: str = "design", folder: Path | None = None) -> Design:
    """`name` is used unless the spec has its own. With no `folder`, the spec may name no file.

    >>> design = load_text("{sources: [{power: 5}], sink: {width: 2 in, length: 50}}")
    >>> design.sink.width.values
    (0.0508,)
    """
    content = text.encode("utf-8", "replace")
    try:
        check_size(len(content))
    except Problem as problem:
        raise SpecError(problem.problem, problem.remedy, name) from None
    return _load(tree_from_text(text, name), name, folder, content)


def load_data(mapping: Mapping[str, Any], name: str = "design", folder: Path | None = None) -> Design:
    """As `load_text`, from the data that the YAML would hold. Errors name the key, but no line."""
    tree = tree_from_data(mapping, "")
    return _load(tree, name, folder, json.dumps(tree.data, sort_keys=True).encode("ascii"))


def _load(tree: Tree, name: str, folder: Path | None, content: bytes) -> Design:
    notes = Notes()
    origin = Origin(tree.file, tree.lines)
    try:
        if tree.data is None:
            raise Problem("The spec is empty.", "`heatsink-cad init` writes one to start from.")
        if isinstance(tree.data, dict):
            tree.data.pop("$schema", None)  # how a JSON file names its schema
            # Another version has other keys, so its number is the mistake to name first.
            within("version", VERSION.read, tree.data.get("version", "1"))
        spec = Spec.read(tree.data)
        design = make_design(spec, name, None if folder is None else Path(folder), notes)
    except Problem as problem:
        raise origin.error(key_of(problem.path), problem.problem, problem.remedy) from None
    origin = replace(
        origin,
        digest=hashlib.sha256(b"\0".join([content, *notes.files])).hexdigest(),
        data=_standalone_data(spec, design),
        inputs=tuple(list_inputs(spec, notes.defaults)),
        warnings=tuple(dict.fromkeys(notes.warnings)),
    )
    return replace(design, origin=origin)


def _standalone_data(spec: Spec, design: Design) -> dict[str, Any]:
    """The spec with its name and its fan curve written in, so that it needs no file."""
    data: dict[str, Any] = {"name": design.name} | spec.plain()
    airflow = design.cooling.airflow
    if airflow and airflow.fan and spec.cooling and not getattr(spec.cooling.fan, "max_flow", None):
        points = zip(airflow.fan.flows, airflow.fan.pressures, strict=True)
        data["cooling"]["fan"] = {"curve": [list(point) for point in points]}
    return data
