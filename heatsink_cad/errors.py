"""The errors that users see, each with its exit code."""


class HeatsinkError(Exception):
    """A failure with a message fit to show as it is."""

    exit_code = 3


class SpecError(HeatsinkError):
    """Bad input. The message names the file, line, key and remedy.

    >>> print(SpecError("0.05 looks like metres.", "Write 50.", file="a.yaml", line=3, key="sink.width"))
    a.yaml:3: sink.width: 0.05 looks like metres. Write 50.
    """

    exit_code = 2

    def __init__(
        self, problem: str, remedy: str = "", file: str = "", line: int | None = None, key: str = ""
    ) -> None:
        super().__init__(problem, remedy, file, line, key)
        self.problem, self.remedy, self.file, self.line, self.key = problem, remedy, file, line, key

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        return ": ".join(filter(None, [place, self.key, f"{self.problem} {self.remedy}".strip()]))


class MachineError(HeatsinkError):
    """A program or library is missing. The message says how to install it."""


class StepError(HeatsinkError):
    """A step of the build broke on input that was valid."""
