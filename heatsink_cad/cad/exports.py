"""Every file that goes to the shop, each read back and checked."""

from dataclasses import dataclass
from pathlib import Path

import cadquery as cq
import numpy as np

from heatsink_cad.cad.drawing.document import write_drawing
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.dxf import write_dxf
from heatsink_cad.cad.files import agreement, require
from heatsink_cad.cad.fit.placed import PLACED_SUFFIX, write_placed
from heatsink_cad.cad.fit.proof import prove_fit
from heatsink_cad.cad.fit.records import Fit
from heatsink_cad.cad.given_solid import patch_checks
from heatsink_cad.cad.mesh import Mesh
from heatsink_cad.cad.mesh_export import write_3mf, write_stl
from heatsink_cad.cad.profile import profile
from heatsink_cad.cad.shroud import BuiltShroud, shroud_files, write_shroud
from heatsink_cad.cad.step import write_step
from heatsink_cad.cad.tessellation import tessellate
from heatsink_cad.cad.underside_dxf import UNDERSIDE_SUFFIX, write_underside_dxf
from heatsink_cad.checks import Check
from heatsink_cad.errors import StepError
from heatsink_cad.geometry.part import Part
from heatsink_cad.spec.design import Design

SUFFIXES = (".step", ".stl", ".3mf", "-profile.dxf", "-drawing.pdf")
MASS_TOLERANCE = 0.01  # by judgement; random parts agree within half of it
_OFF_THE_SOLID = (
    'The check "{0.name}" fails: {0.detail}. The fast model sees only the section, and takes all of the '
    "patch to touch. Move {1}."
)
_COLLISION = (
    "The solid of {} does not fit its board: {}. Do not send it to a shop. Check the heights of those "
    "parts, or raise board.clearance or board.standoff."
)


@dataclass(frozen=True, eq=False)
class Exports:
    files: tuple[Path, ...]  # in the order of SUFFIXES, and then those for a board
    checks: tuple[Check, ...]
    vertices: np.ndarray  # (n, 3), mm
    triangles: np.ndarray  # (m, 3)
    volume: float  # of the solid, m³
    shroud: BuiltShroud | None = None  # its checks are among the others
    warnings: tuple[str, ...] = ()
    fit: Fit | None = None  # on the board. Its check is among the others


def write_exports(solid: cq.Solid, part: Part, design: Design, folder: Path) -> Exports:
    """Write into a folder that exists. Raises StepError if a file cannot be written or fails its check."""
    step, stl, three_mf, dxf, pdf = files = tuple(folder / f"{part.name}{suffix}" for suffix in SUFFIXES)
    volume_mm3 = solid.Volume()
    mass_g = volume_mm3 * part.route.material.density * 1e-6
    mass = agreement(
        "The solid has the rated mass", mass_g, part.mass * 1e3, _mass_tolerance(part), "g", "rated"
    )
    checks = require(step, [mass]) + write_step(solid, part.name, step)
    mesh = tessellate(solid)
    fit = prove_fit(mesh.corners, part, design) if design.board_fit else None
    if fit and not fit.check.passed:
        raise StepError(_COLLISION.format(part.name, fit.check.detail))
    checks += (fit.check,) if fit else ()
    checks += write_stl(mesh, volume_mm3, stl)
    checks += write_3mf(mesh, volume_mm3, part.name, three_mf)
    checks += write_dxf(profile(solid, mesh, part), dxf)
    checks += write_drawing(mesh, part, design, pdf)
    if (subject := Subject(part, design, mesh)).relief:
        files += (folder / f"{part.name}{UNDERSIDE_SUFFIX}",)
        checks += write_underside_dxf(subject, files[-1])
    if design.placement:
        files += (folder / f"{part.name}{PLACED_SUFFIX}",)
        checks += write_placed(solid, part.name, design.placement, files[-1])
        from heatsink_cad.cad.footprint import SUFFIX, write_footprint

        files += (folder / f"{part.name}{SUFFIX}",)
        checks += write_footprint(mesh, part, design, files[-1])
    shroud, warnings = _shroud_of(part, solid, mesh, folder)
    warnings += fit.warnings if fit else ()
    if shroud and fit and not (clear := prove_fit(shroud.mesh.corners, part, design).check).passed:
        warnings += (
            f"The fan's shroud does not fit the board: {clear.detail}. Cut it back before printing.",
        )
    checks += shroud.checks if shroud else ()
    seated = tuple(patch_checks(mesh, part))
    movable = "the sink with `board.at` or `board.standoff`" if design.board else "the source with `at`"
    warnings += tuple(_OFF_THE_SOLID.format(each, movable) for each in seated if not each.passed)
    return Exports(
        files, checks + seated, mesh.vertices, mesh.triangles, volume_mm3 * 1e-9, shroud, warnings, fit
    )


def _shroud_of(
    part: Part, solid: cq.Solid, mesh: Mesh, folder: Path
) -> tuple[BuiltShroud | None, tuple[str, ...]]:
    """The shroud, or a warning: one that cannot be built does not cost the user the sink."""
    warnings: tuple[str, ...] = ()
    if part.fans and part.fans.shroud:
        try:
            return write_shroud(part.fans.shroud, solid, mesh, part.name, folder), ()
        except StepError as error:
            warnings = (f"No shroud was written, though the rating assumes one. {error}",)
    for path in shroud_files(part.name, folder):  # half written, or those of a sink that was chosen before
        path.unlink(missing_ok=True)
    return None, warnings


def write_solid(solid: cq.Solid, name: str, folder: Path) -> Exports:
    """The STEP and the STL alone, of a solid that is no `Part`. Raises StepError as `write_exports` does."""
    step, stl = files = tuple(folder / f"{name}{suffix}" for suffix in SUFFIXES[:2])
    volume_mm3, mesh = solid.Volume(), tessellate(solid)
    checks = write_step(solid, name, step) + write_stl(mesh, volume_mm3, stl)
    return Exports(files, checks, mesh.vertices, mesh.triangles, volume_mm3 * 1e-9)


def _mass_tolerance(part: Part) -> float:
    """A cut-out is rated on the section, but in a user's solid it may meet a hole that is there already."""
    given = part.given_solid
    return MASS_TOLERANCE + (round(abs(given.volume / part.volume - 1), 3) if given else 0.0)
