"""What the 3D conduction check is asked, and what it answers. Nothing heavy is imported here."""

from dataclasses import dataclass, field

import numpy as np

from heatsink_cad.geometry.features.clip import Clip
from heatsink_cad.geometry.features.fan_bosses import Boss
from heatsink_cad.geometry.features.holes import Hole
from heatsink_cad.geometry.sink import Fins, Sink
from heatsink_cad.spec.design import Source
from heatsink_cad.thermal.conduction.uneven import Pattern
from heatsink_cad.verify.conduction.mesh import Mesh

SAME_LEVEL = 0.01e-3  # m: faces this near in height are made as one


@dataclass(frozen=True)
class Problem:
    """Steady conduction in one part, in SI units. Every rise is over the local air, at the inlet."""

    sink: Sink[Fins, float]  # one candidate: it gives the mounting face, and sizes the mesh
    conductivity: float
    h: float  # convection and radiation together, on every wetted face
    sources: tuple[Source, ...]  # only where and how each touches is read
    powers: tuple[float, ...]
    ducted: bool = False  # the faces that a tight duct touches lose no heat
    back_h: float = 0.0  # on the mounting face, outside the patches
    capacity_rate: float | None = None  # W/K of forced air; h is then referred to the inlet air
    air_temperature: float = 298.15  # K; only the VTU file needs it
    time_limit: float = 600.0  # seconds that the mesher may take
    holes: tuple[Hole[float], ...] = ()  # their bores hold screws, and lose no heat
    clip: Clip[float] | None = None  # nor does a channel in the mounting face
    offset: float = 0.0  # K: the rise of what h loses heat to, where walls are not at the air's temperature
    bosses: tuple[Boss[float], ...] = ()  # a fan's screws fill their holes, and its frame covers their tops
    covered: tuple[float, float] = (0.0, 0.0)  # width and length of the tips under a fan, which lose no heat
    # Under a fan: where the heat is shed and where the metal's temperature is felt. See `conduction.uneven`.
    patterns: tuple[Pattern, Pattern] | None = None
    long_elements: bool = False  # on slender round pins, which then need a sixth as many
    carved: bool = False  # whether it has an underside. All that faces the board is then the mounting face

    def level_of(self, source: Source) -> float:
        """The z at which a source touches, in m."""
        return -source.pedestal if self.carved and abs(source.pedestal) > SAME_LEVEL else 0.0


@dataclass(frozen=True)
class ConductionCheck:
    r_sa: float
    source_rise: tuple[float, ...]  # the mean under each patch
    hottest_rise: float
    heat_in: float
    heat_out: float
    mesh_error: float  # estimated error of r_sa, as a fraction of it
    elements: int  # quadratic tetrahedra
    wetted_area: float  # of the faces that h acts on
    vertices: np.ndarray = field(repr=False, compare=False)  # of the surface, (n, 3), in mm
    triangles: np.ndarray = field(repr=False, compare=False)  # (m, 3), anticlockwise from outside
    rise: np.ndarray = field(repr=False, compare=False)  # at each vertex


@dataclass(frozen=True, eq=False)
class SurfaceField:
    """The rise over a part's surface. The fields are as in `ConductionCheck`."""

    vertices: np.ndarray
    triangles: np.ndarray
    rise: np.ndarray

    @classmethod
    def of(cls, mesh: Mesh, rise: np.ndarray) -> "SurfaceField":
        """From the rise at every node of a mesh."""
        nodes, corners = np.unique(mesh.triangles[:, :3], return_inverse=True)
        return cls(mesh.nodes[nodes] * 1e3, corners.reshape(-1, 3), rise[nodes])

    @property
    def mean_rise(self) -> float:
        a, b, c = np.moveaxis(self.vertices[self.triangles], 1, 0)
        areas = np.linalg.norm(np.cross(b - a, c - a), axis=1)
        return float(np.average(self.rise[self.triangles].mean(axis=1), weights=areas))


@dataclass(frozen=True)
class Skipped:
    reason: str  # whole sentences, fit to show as they are
