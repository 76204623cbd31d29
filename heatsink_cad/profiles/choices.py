"""What a spec says about how a file is to be read, and what the reader reports back."""

import re
from dataclasses import dataclass

from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.profile import Profile

UNITS_MM = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "mil": 0.0254, "ft": 304.8}
_FACE = re.compile(r"(?:([-+]) ?([xyz])|([xyz]) ?([-+]))(?:[ ,#:]*([1-9][0-9]{0,3}))?")


@dataclass(frozen=True)
class FaceChoice:
    """The way that a flat face looks in the file's frame and, among those that look so, its rank by width.

    >>> FaceChoice.of("-Z"), str(FaceChoice.of("y+ 2"))
    (FaceChoice(looks='-z', rank=None), '+y 2')
    """

    looks: str
    rank: int | None = None  # None: whichever suits the sources

    @staticmethod
    def of(text: str) -> "FaceChoice":
        if not (found := _FACE.fullmatch(text.strip().lower())):
            raise SpecError(
                "This is not the way that a face looks.",
                "Write -x, +x, -y, +y, -z or +z, in the file's frame. "
                "For the second widest that looks so, write -z 2.",
            )
        looks = found[1] + found[2] if found[1] else found[4] + found[3]
        return FaceChoice(looks, int(found[5]) if found[5] else None)

    @property
    def direction(self) -> tuple[float, ...]:
        return tuple(float(self.looks[0] + "1") * (axis == self.looks[1]) for axis in "xyz")

    def __str__(self) -> str:
        return f"{self.looks} {self.rank}" if self.rank else self.looks


@dataclass(frozen=True)
class Patch:
    """Where one source needs flat metal, in mm from the centre of the mounting face."""

    x: float
    y: float
    width: float
    length: float


@dataclass(frozen=True)
class Choices:
    outline: int | None = None  # from 1, as listed
    units: str | None = None  # in place of those of the file
    face: FaceChoice | None = None
    patches: tuple[Patch, ...] = ()
    movable: bool = True  # the patches are, unless a board places them


@dataclass(frozen=True)
class Reading:
    """A file's profile, and what else it could have been: each choice as a spec writes it, with its label."""

    profile: Profile
    face: FaceChoice  # with its rank
    faces: tuple[tuple[str, str], ...] = ()
    outlines: tuple[tuple[int, str], ...] = ()
    warnings: tuple[str, ...] = ()


class SeveralOutlines(SpecError):
    outlines: tuple[tuple[int, str], ...] = ()  # as in a Reading


class NoExtrusion(SpecError):
    """A sound solid that no one section describes."""
