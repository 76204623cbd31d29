"""A second opinion on the metal: finite elements on the STEP file that was written."""

from heatsink_cad.verify.conduction.check import check_conduction
from heatsink_cad.verify.conduction.problem import ConductionCheck, Problem, Skipped

__all__ = ["ConductionCheck", "Problem", "Skipped", "check_conduction"]
