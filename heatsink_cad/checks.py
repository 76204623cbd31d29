"""One line of a report's list of checks."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Check:
    name: str  # what was checked, as a claim: "The STL is watertight"
    passed: bool
    detail: str  # what was measured, with units
