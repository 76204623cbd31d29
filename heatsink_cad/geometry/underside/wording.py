"""Words that the underside's rules and findings share."""

from collections.abc import Iterable

MAX_NAMED = 5


def listed(names: Iterable[str]) -> str:
    """
    >>> listed(["C1", "C2", "C1", "L1"]), listed("ABCDEFG"), listed([])
    ('C1, C2 and L1', 'A, B, C, D, E and 2 more', '')
    """
    every = list(dict.fromkeys(names))
    if len(every) > MAX_NAMED + 1:
        every[MAX_NAMED:] = [f"{len(every) - MAX_NAMED} more"]
    return " and ".join([", ".join(every[:-1]), *every[-1:]] if len(every) > 1 else every)
