"""The process that turns STEP files into triangles: see `step_process`. It answers in plain data."""

import os
import pickle
import sys
from array import array
from typing import Any

from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GeomAbs import GeomAbs_Cylinder
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL

from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.limits import MAX_FACES, MAX_SIZE_MM, MIN_SIZE_MM
from heatsink_cad.profiles.step_assembly import add_face, assembly_of
from heatsink_cad.profiles.step_file import area_of, cast, parts_of, read_solids, size_of, volume_of
from heatsink_cad.profiles.step_text import AGAIN

_SAGITTA = 0.02  # mm
_ANGLE = 0.7  # rad; the mesher turns through half of this from one chord of a circle to the next
_MAX_LENGTH_MM = 3 * MAX_SIZE_MM


def mesh_of(content: bytes) -> dict[str, Any]:
    """The fields of a `Mesh`, with flat arrays."""
    solid, *others = read_solids(content)
    faces, size = parts_of(solid, TopAbs_FACE), size_of(solid)
    if len(faces) > MAX_FACES:
        raise SpecError(
            f"Its {len(faces):,} faces are over the limit of {MAX_FACES:,}.", "Simplify the part."
        )
    if not MIN_SIZE_MM <= max(size) <= _MAX_LENGTH_MM:
        raise SpecError(
            f"The solid measures {' × '.join(f'{side:.4g}' for side in size)} mm, and its longest side "
            f"must be from {MIN_SIZE_MM:g} to {_MAX_LENGTH_MM:g} mm.",
            "Check the units with which it was exported.",
        )
    BRepMesh_IncrementalMesh(solid, _SAGITTA, False, _ANGLE, False)
    points, corners, owners, radii = array("d"), array("q"), array("q"), array("d")
    for index, shape in enumerate(faces):
        face = cast("Face", shape)
        surface = BRepAdaptor_Surface(face, False)
        radii.append(surface.Cylinder().Radius() if surface.GetType() == GeomAbs_Cylinder else 0.0)
        owners.extend([index] * add_face(face, points, corners))
    return {
        "points": points,
        "corners": corners,
        "faces": owners,
        "radii": radii,
        "volume": volume_of(solid),
        "area": area_of(solid),
        "cavities": len(parts_of(solid, TopAbs_SHELL)) - 1,
        "others": len(others),
    }


def serve() -> None:
    """Until its input ends. Whatever the kernel prints goes nowhere."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    answer: Any = "ready"
    while True:
        pickle.dump(answer, answers)
        answers.flush()
        try:
            is_assembly, content = pickle.load(sys.stdin.buffer)
        except EOFError:
            os._exit(0)  # unloading the kernel takes a noticeable time
        try:
            answer = assembly_of(content) if is_assembly else mesh_of(content)
        except SpecError as error:
            answer = error.problem, error.remedy
        except Exception as error:  # the kernel has hundreds of kinds, with no common base
            answer = f"The file is damaged: the CAD kernel stopped with {type(error).__name__}.", AGAIN
