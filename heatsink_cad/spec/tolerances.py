"""How far a part's top may lie from where the sink expects it. Lengths are ± in m."""

from dataclasses import dataclass

from heatsink_cad.catalog.processes import Process

# All by judgement.
PART = 0.1e-3  # the outlines of moulded packages mostly allow this much on their height
SOLDER = 0.025e-3  # a joint under a flat package is 0.025 to 0.075 mm thick
# Of the span, once the board is screwed down. IPC-6012 allows a loose board 0.75 % (from memory).
BOW = 0.001
PAD = 0.1  # of its thickness, as most data sheets of soft pads allow
MACHINED = 0.05e-3  # between two faces that are cut in one setting
AS_MADE = 0.2e-3  # between two faces that are left as printed or fired
_NOT_MACHINED = ("fdm", "pressed")


@dataclass(frozen=True)
class Tolerances:
    """What the spec gives. None leaves it to the part, the process or the default."""

    part: float | None = None
    solder: float | None = None
    bow: float | None = None  # as a share of the span
    sink: float | None = None
    pad: float | None = None  # as a share of its thickness

    def of_pedestals(self, process: Process) -> float:
        """± in m on the height of a pedestal's face over the bosses', which the drawing calls out too."""
        if self.sink is not None:
            return self.sink
        return AS_MADE if process.name in _NOT_MACHINED else MACHINED
