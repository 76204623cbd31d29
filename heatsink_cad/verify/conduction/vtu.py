"""The temperature field as a VTU file, for ParaView."""

import base64
import zlib
from pathlib import Path

import numpy as np

from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.verify.conduction.mesh import Mesh

QUADRATIC_TETRAHEDRON = 24
_TYPES = {"Float32": "<f4", "Int32": "<i4", "UInt8": "u1"}


def write_vtu(path: Path, mesh: Mesh, temperature_c: np.ndarray) -> None:
    """Points are in mm, like the STEP file's."""
    cells = len(mesh.tetrahedra)
    lines = [
        '<?xml version="1.0"?>',
        '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian"'
        ' compressor="vtkZLibDataCompressor">',
        f'<UnstructuredGrid><Piece NumberOfPoints="{len(mesh.nodes)}" NumberOfCells="{cells}">',
        '<PointData Scalars="temperature_c">',
        _array("temperature_c", "Float32", np.round(temperature_c, 4)),
        "</PointData><Points>",
        _array("points_mm", "Float32", mesh.nodes * TO_MM, components=3),
        "</Points><Cells>",
        _array("connectivity", "Int32", mesh.tetrahedra),
        _array("offsets", "Int32", 10 * np.arange(1, cells + 1)),
        _array("types", "UInt8", np.full(cells, QUADRATIC_TETRAHEDRON)),
        "</Cells></Piece></UnstructuredGrid></VTKFile>\n",
    ]
    path.write_bytes("\n".join(lines).encode("ascii"))


def _array(name: str, kind: str, values: np.ndarray, components: int = 1) -> str:
    raw = values.astype(_TYPES[kind]).tobytes()
    packed = zlib.compress(raw, 1)
    header = np.array([1, len(raw), len(raw), len(packed)], dtype="<u4").tobytes()  # one block
    text = (base64.b64encode(header) + base64.b64encode(packed)).decode("ascii")
    attributes = f'type="{kind}" Name="{name}" NumberOfComponents="{components}" format="binary"'
    return f"<DataArray {attributes}>{text}</DataArray>"
