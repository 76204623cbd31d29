"""Where an underside is measured from. Its own axes, U and V, run right and up as the mill sees it.

They have names of their own because one of them runs against X or Y, and a mirrored sink is scrap.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.drawing.view import X, Y, frame
from heatsink_cad.geometry.features.holes import BOARD_KEY
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.underside.records import BoardBoss, Contact, Relief
from heatsink_cad.geometry.underside.schedule import Feature, features_of


@dataclass(frozen=True)
class UndersideDatum:
    relief: Relief
    features: list[Feature]
    bosses: list[tuple[str, BoardBoss]]  # each with the tag of its hole
    facing: np.ndarray  # the frame of the view
    origin: np.ndarray  # x and y in m
    origin_words: str
    level: float  # z in m, from which heights are given
    tolerance: float  # ± in m on those

    @classmethod
    def of(cls, subject: Subject) -> "UndersideDatum":
        """The origin is the boss at the lower left or, with no boss, that corner of the outline."""
        relief = subject.relief
        assert relief
        facing = frame(Y, X) if subject.turned else frame(-X, Y)
        holes = (pair for group in subject.hole_groups for pair in group.tagged)
        tags = {(hole.x, hole.y): tag for tag, hole in holes if hole.key == BOARD_KEY}
        bosses = [(tags[boss.at], boss) for boss in relief.bosses]
        diagonal = facing[:2, :2].sum(axis=0)
        if bosses:
            tag, first = min(bosses, key=lambda each: round(float(diagonal @ each[1].at), 7))
            origin, words, level = np.array(first.at), f"the axis of {tag}", -first.height
        elif subject.part.sink.outline.CORNERED:
            origin = np.where(diagonal > 0, *subject.bounds[:, :2]) / TO_MM
            words, level = "the left and lower edges", 0.0
        else:
            origin, words, level = np.zeros(2), "the centre", 0.0
        tolerance = subject.design.tolerances.of_pedestals(subject.part.route.process)
        return cls(relief, features_of(relief), bosses, facing, origin, words, level, tolerance)

    def seen(self, points: ArrayLike) -> np.ndarray:
        """U and V in mm, of points in plan in m."""
        return np.asarray((np.asarray(points) - self.origin) @ self.facing[:2, :2].T * TO_MM)

    @property
    def level_words(self) -> str:
        return "the bosses' faces" if self.level else "the underside of the base"

    @property
    def on_base(self) -> list[Contact]:
        """Of the sources that touch the base itself."""
        raised = {name for each in self.features if each.touches for name in each.names}
        return [each for each in self.relief.contacts if each.source not in raised and each.share > 1e-3]
