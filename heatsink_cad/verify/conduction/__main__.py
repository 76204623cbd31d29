"""The mesher's process: it meshes part.step as sizing.json says, into mesh.npz, in the current folder."""

import importlib
import json
import os
import sys
import threading
from pathlib import Path

from heatsink_cad.cad.libraries import missing_library_error
from heatsink_cad.verify.conduction.sizing import Sizing


def leave_with_parent() -> None:
    """Standard input closes when the parent ends, even if it was killed."""
    os.read(0, 1)
    os._exit(1)


def main() -> str:
    """What went wrong, or nothing."""
    try:
        tetrahedra = importlib.import_module("heatsink_cad.verify.conduction.tetrahedra")
    except (ImportError, OSError) as error:
        remedy = "Install it again with: pip install --force-reinstall gmsh"
        return str(missing_library_error(error) or f"gmsh does not load: {error}. {remedy}")
    threading.Thread(target=leave_with_parent, daemon=True).start()
    try:
        sizing = Sizing(**json.loads(Path("sizing.json").read_text(encoding="utf-8")))
        tetrahedra.fill(Path("part.step"), sizing).save(Path("mesh.npz"))
    except Exception as error:  # gmsh raises nothing more exact
        return f"gmsh could not mesh the part: {str(error).strip().rstrip('.') or type(error).__name__}."
    return ""


if failure := main():
    Path("failure.txt").write_text(failure, encoding="utf-8")
    sys.exit(1)
