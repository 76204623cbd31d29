"""Design a heat sink from a YAML spec.

>>> import heatsink_cad
>>> spec = {"sources": [{"power": 5}], "sink": {"family": "straight", "width": 50, "length": 50}}
>>> heatsink_cad.solve(spec)["status"]
'rated'
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from heatsink_cad.errors import HeatsinkError, MachineError, SpecError, StepError
from heatsink_cad.version import VERSION as __version__

if TYPE_CHECKING:
    from heatsink_cad.pipeline import build, solve, verify_with_cfd
    from heatsink_cad.refine_pipeline import refine_shape

__all__ = [
    "HeatsinkError",
    "MachineError",
    "SpecError",
    "StepError",
    "__version__",
    "build",
    "refine_shape",
    "solve",
    "verify_with_cfd",
]


def __getattr__(name: str) -> Any:
    """The pipeline loads on first use, which keeps NumPy off the path of `--help`."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = "refine_pipeline" if name == "refine_shape" else "pipeline"
    return getattr(import_module(f"{__name__}.{module}"), name)
