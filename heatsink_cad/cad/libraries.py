"""Turn a missing system library into a message that says how to install it."""

import importlib
import re

from heatsink_cad.errors import MachineError

# What the CadQuery, VTK and gmsh wheels leave to the system, with the Debian and Fedora packages.
PACKAGES = {
    "libGL": ("libgl1", "mesa-libGL"),
    "libGLU": ("libglu1-mesa", "mesa-libGLU"),
    "libEGL": ("libegl1", "mesa-libEGL"),
    "libOpenGL": ("libopengl0", "libglvnd-opengl"),
    "libX11": ("libx11-6", "libX11"),
    "libXcursor": ("libxcursor1", "libXcursor"),
    "libXext": ("libxext6", "libXext"),
    "libXfixes": ("libxfixes3", "libXfixes"),
    "libXft": ("libxft2", "libXft"),
    "libXinerama": ("libxinerama1", "libXinerama"),
    "libXrender": ("libxrender1", "libXrender"),
    "libexpat": ("libexpat1", "expat"),
    "libfontconfig": ("libfontconfig1", "fontconfig"),
    "libgomp": ("libgomp1", "libgomp"),
}
# The loader names only the first that it misses. These bring in the rest, so one command is enough.
USUAL = ("libGL", "libGLU", "libXcursor", "libXft", "libXinerama", "libgomp")

_MISSING = re.compile(r"((lib[\w+-]+)\.so[\d.]*): cannot open shared object file")


def missing_library_error(error: BaseException) -> MachineError | None:
    """The message for an import that failed for want of a system library, or None for any other failure."""
    cause: BaseException | None = error
    while cause is not None and not (found := _MISSING.search(str(cause))):
        cause = cause.__cause__ or cause.__context__
    if not found:
        return None
    file, library = found.groups()
    if library not in PACKAGES:
        return MachineError(
            f"The system library {file} is missing. Install the package that holds it.\n"
            f"  Debian, Ubuntu: apt-file search {file}\n"
            f"  Fedora: dnf provides '*/{file}'"
        )
    debian, fedora = zip(*(PACKAGES[name] for name in dict.fromkeys((library, *USUAL))), strict=True)
    return MachineError(
        f"The system library {file} is missing. Install it, with the others that CAD and meshing need.\n"
        f"  Debian, Ubuntu: sudo apt-get install {' '.join(debian)}\n"
        f"  Fedora: sudo dnf install {' '.join(fedora)}"
    )


def import_cadquery() -> None:
    """Load CadQuery, or raise a MachineError that says what to install."""
    try:
        importlib.import_module("cadquery")
    except (ImportError, OSError) as error:
        raise missing_library_error(error) or MachineError(
            f"CadQuery does not load: {error}. Install it again with: pip install --force-reinstall cadquery"
        ) from error
