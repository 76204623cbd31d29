"""Write a file, and trust only what comes back from the disk."""

from collections.abc import Iterable
from pathlib import Path

from heatsink_cad.checks import Check
from heatsink_cad.errors import StepError


def save(path: Path, data: bytes) -> None:
    """Exporters write to memory and Python writes the file, because theirs fail in silence on a full disk."""
    try:
        path.write_bytes(data)
        size = path.stat().st_size
    except OSError as error:
        raise StepError(
            f"Could not write {path}: {error.strerror}. Check the folder and the room on its disk."
        ) from error
    if size != len(data):
        raise StepError(f"Only {size} of {len(data)} bytes reached {path}. Check that the disk has room.")


def load(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise StepError(f"Could not read {path} back: {error.strerror}.") from error


def require(path: Path, checks: Iterable[Check]) -> tuple[Check, ...]:
    """The checks, if all of them passed."""
    checks = tuple(checks)
    if failed := [f'"{check.name}" ({check.detail})' for check in checks if not check.passed]:
        raise StepError(f"{path.name} failed its check {' and '.join(failed)}. Do not send it to a shop.")
    return checks


def agreement(name: str, found: float, expected: float, tolerance: float, unit: str, against: str) -> Check:
    """A check that two figures agree within a relative tolerance.

    >>> agreement("The mass is right", 50.2, 50.0, 0.01, "g", "rated").detail
    '50.20 g against 50.00 g rated: 0.40 % apart, 1 % allowed'
    """
    apart = abs(found / expected - 1)
    return Check(
        name,
        bool(apart <= tolerance),
        f"{found:,.2f} {unit} against {expected:,.2f} {unit} {against}: "
        f"{100 * apart:.2f} % apart, {100 * tolerance:g} % allowed",
    )
