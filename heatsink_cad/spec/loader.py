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
from heatsink_cad.spec.idle_keys import idle_warnings
from heatsink_cad.spec.inputs import list_inputs
from heatsink_cad.spec.limits import MAX_MISTAKES
from heatsink_cad.spec.mistakes import Mistakes, Problem, Problems, key_of
from heatsink_cad.spec.models import VERSION, Spec
from heatsink_cad.spec.reading_notes import Notes
from heatsink_cad.spec.text import check_size, decode, read_bytes
from heatsink_cad.spec.tree import Tree, tree_from_data, tree_from_text
from heatsink_cad.spec.unknown_keys import take_unknown_keys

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
        if not decoded.guessed:
            raise
        raise SpecError.of([_blaming_the_code_page(mistake) for mistake in error.mistakes]) from None
    names = [row.text for row in design.origin.inputs if row.key.endswith("name") and not row.default]
    if decoded.guessed and not all(map(str.isascii, names)):
        warnings = (*design.origin.warnings, f"{_NOT_UTF8}. If a name looks wrong, save it as UTF-8.")
        return replace(design, origin=replace(design.origin, warnings=warnings))
    return design


def _blaming_the_code_page(error: SpecError) -> SpecError:
    if (error.problem + error.key).isascii():
        return error
    remedy = f"{error.remedy} {_NOT_UTF8}: save it as UTF-8."
    return SpecError(error.problem, remedy, error.file, error.line, error.key)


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
        spec = _read(tree, notes.mistakes)
        design = make_design(spec, name, None if folder is None else Path(folder), notes)
        if spec.sink and spec.sink.shape:
            from heatsink_cad.spec.shapes import with_shape

            with notes.mistakes.noted():
                design = with_shape(design, spec.sink.shape)
            notes.mistakes.raise_any()
    except Problems as problems:
        found = [origin.error(key_of(each.path), each.problem, each.remedy) for each in problems.each]
        raise _in_line_order([*tree.mistakes, *found]) from None
    if tree.mistakes:
        raise _in_line_order(tree.mistakes)
    data = _standalone_data(spec, design, notes)
    sink = data.get("sink") or {}
    if any(
        isinstance(keys, dict) and "cfd" in keys for keys in (sink.get("shape"), *sink.get("profile", ()))
    ):
        from heatsink_cad.spec.corrections import with_corrections

        design = with_corrections(design, data)
    origin = replace(
        origin,
        digest=hashlib.sha256(b"\0".join([content, *notes.files])).hexdigest(),
        data=data,
        inputs=tuple(list_inputs(spec, notes.defaults)),
        warnings=tuple(dict.fromkeys([*notes.warnings, *idle_warnings(data, design)])),
    )
    return replace(design, origin=origin)


def _read(tree: Tree, mistakes: Mistakes) -> Spec:
    """The spec, as far as it can be read."""
    if tree.data is None:
        raise Problems([Problem("The spec is empty.", "`heatsink-cad init` writes one to start from.")])
    if isinstance(tree.data, dict):
        tree.data.pop("$schema", None)  # how a JSON file names its schema
        # Another version has other keys, so its number is the only mistake to name.
        mistakes.read(VERSION.read, tree.data.get("version", "1"), "version")
        mistakes.raise_any()
    mistakes.found += take_unknown_keys(tree)
    spec: Spec = mistakes.read(Spec.read, tree.data)
    return spec


def _in_line_order(errors: list[SpecError]) -> SpecError:
    listed = sorted({str(error): error for error in errors}.values(), key=lambda error: error.line or 0)
    if (more := len(listed) - MAX_MISTAKES) > 1:
        rest = SpecError(f"There are {more:,} more mistakes.", "Mend these and run again.", listed[0].file)
        listed[MAX_MISTAKES:] = [rest]
    return SpecError.of(listed)


def _standalone_data(spec: Spec, design: Design, notes: Notes) -> dict[str, Any]:
    """The spec with its name and its fan curve written in, so that it needs no folder.

    A profile's file is named with its digest, by which `profiles.files` holds it.
    """
    data: dict[str, Any] = {"name": design.name} | spec.plain()
    for section, chosen in ("board", notes.board_keys), ("sink", notes.board_sink_keys):
        if chosen:
            data[section] = data.get(section, {}) | chosen
    if notes.sink_keys:
        data["sink"] = {
            key: value for key, value in (data["sink"] | notes.sink_keys).items() if value is not None
        }
    airflow = design.cooling.airflow
    given = spec.cooling and spec.cooling.fan
    if airflow and airflow.fan and given and (isinstance(given, str) or given.curve):
        keys: dict[str, Any] = {} if isinstance(given, str) else given.plain()
        kept: dict[str, Any] = {key: keys[key] for key in ("size", "count", "speed", "mount") if key in keys}
        data["cooling"]["fan"] = {"curve": [list(point) for point in airflow.fan.rated], **kept}
    return data
