"""How a long step says where it has got to."""

from collections.abc import Callable

# Told the stage, and how much of how much of it is done; the total is 0 when it is not known.
Progress = Callable[[str, int, int], None]


def silent(stage: str, done: int, total: int) -> None:
    pass
