"""The look of every plot, on a fixed layout: measuring text to fit a layout would double the time."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from functools import cache
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont, get_font
from matplotlib.ticker import FuncFormatter, MaxNLocator
from PIL import Image

from heatsink_cad.arrays import Array
from heatsink_cad.report.wording import one_line

INK, SOFT, RULE, WASH = "#1b2430", "#566273", "#dde2e8", "#f4f6f9"
BLUE, PALE_BLUE, ORANGE, GREEN, RED, GOLD = "#1f62a8", "#a9c6e4", "#d9730d", "#1a8553", "#b3261e", "#ffd23f"
FAMILY_COLOURS = {"straight": BLUE, "pin": ORANGE, "radial": GREEN}
RESISTANCE_COLOURS = LinearSegmentedColormap.from_list(
    "resistance", ["#2f7fb8", "#6db7cf", "#b9e0d6", "#f6f2c0", "#fbcb85", "#ef9662"]
)
GAP_COLOURS = LinearSegmentedColormap.from_list("gap", ["#f1f7ee", "#b7dfc3", "#62b5ae", "#3580a8"])
HEAT_COLOURS = LinearSegmentedColormap.from_list(
    "heat", ["#3f5fb0", "#5fa8d3", "#b4e0dc", "#fdf0a8", "#fbb054", "#e8602c", "#b01c2e"]
)
CHOSEN: dict[str, Any] = {
    "marker": "*", "ms": 15, "mfc": GOLD, "mec": INK, "mew": 0.9, "ls": "", "zorder": 9, "clip_on": False,
}  # fmt: skip
LIMIT: dict[str, Any] = {"color": RED, "lw": 1.3, "ls": (0, (5, 2))}

R_SA = "Rₛₐ"
FONT = "DejaVu Sans"  # ships with Matplotlib, so every machine draws the same letters
DPI = 180
WIDTH, HEIGHT = 4.8, 3.5  # inches, as are all margins
TITLE_ROOM, LABEL_ROOM, KEY_ROW, SCALE_ROOM = 0.36, 0.48, 0.19, 0.8
LONGEST_NAME = 14

_SETTINGS = {
    "font.family": FONT,
    "font.size": 8.5,
    "text.color": INK,
    "text.parse_math": False,  # a dollar sign in a user's name is a dollar sign
    "text.hinting": "no_hinting",
    "axes.edgecolor": SOFT,
    "axes.linewidth": 0.7,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.titley": 1.0,  # or Matplotlib measures every tick to place a title
    "axes.formatter.useoffset": False,
    "grid.color": RULE,
    "grid.linewidth": 0.6,
    "xtick.color": SOFT,
    "ytick.color": SOFT,
    "xtick.major.size": 2.5,
    "ytick.major.size": 2.5,
    "lines.linewidth": 1.9,
    "hatch.linewidth": 0.6,
    "contour.negative_linestyle": "solid",
    "legend.frameon": False,
    "legend.fontsize": 8,
    "legend.borderpad": 0,
    "legend.borderaxespad": 0,
    "legend.columnspacing": 1.3,
    "legend.handletextpad": 0.5,
    "legend.handlelength": 1.8,
    "legend.markerscale": 0.8,
}


def plot_style() -> AbstractContextManager[None]:
    """Plots are drawn inside this, so that a user's matplotlibrc changes nothing."""
    defaults = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    settings: Any = defaults | _SETTINGS
    return matplotlib.rc_context(settings)


class Panel:
    """A title over one pair of axes, with room for a key below and a colour scale to the right."""

    def __init__(self, title: str, height: float = HEIGHT) -> None:
        self.height = height
        self.figure = Figure((WIDTH, height), DPI)
        self.text(0.04, height - 0.17, title, size=10, weight="bold")

    def text(self, x: float, y: float, text: str, **style: Any) -> None:
        self.figure.text(x / WIDTH, y / self.height, text, **{"va": "center", **style})

    def box(self, left: float, bottom: float, right: float, top: float = TITLE_ROOM) -> Axes:
        width, height = WIDTH - left - right, self.height - bottom - top
        axes = self.figure.add_axes((left / WIDTH, bottom / self.height, width / WIDTH, height / self.height))
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_label_coords(0, 0)  # labels are figure text, so there is nothing to place
            axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        return axes

    def axes(
        self,
        across: str,
        up: str,
        key_rows: int = 1,
        left: float = 0.62,
        right: float = 0.14,
        grid: bool = True,
    ) -> Axes:
        self._bottom = bottom = LABEL_ROOM + KEY_ROW * key_rows + 0.04
        self.text((left + WIDTH - right) / 2, bottom - 0.34, across, ha="center", color=SOFT)
        if up:
            self.text(0.11, (bottom + self.height - TITLE_ROOM) / 2, up, ha="center", rotation=90, color=SOFT)
        axes = self.box(left, bottom, right)
        axes.grid(grid)
        return axes

    def key(self, handles: Sequence[Artist], columns: int = 4) -> None:
        self.figure.legend(handles=handles, loc="lower center", bbox_to_anchor=(0.5, 0.01), ncols=columns)

    def scale(self, levels: Array, colours: Array, label: str, open_top: bool = False) -> None:
        """A bar of the colours between levels."""
        bottom = getattr(self, "_bottom", 0.2)
        bar = self.box(WIDTH - SCALE_ROOM + 0.1, bottom, SCALE_ROOM - 0.22)
        bar.set_axis_off()
        bands = len(colours)
        bar.pcolormesh([0, 1], np.arange(bands + 1), np.asarray(colours)[:, None])
        places = max(len(f"{level:.6g}".partition(".")[2]) for level in levels)
        every = -(-bands // 8)
        for index in range(0, len(levels) - open_top, every):
            bar.text(
                1.35, index, f"{levels[index]:z.{places}f}".replace("-", "−"), va="center", size=8, color=SOFT
            )
        self.text(
            WIDTH - 0.08, (bottom + self.height - TITLE_ROOM) / 2, label, ha="center", rotation=90, color=SOFT
        )

    def image(self) -> Image.Image:
        canvas = FigureCanvasAgg(self.figure)
        canvas.draw()
        return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")


def plain_ticks() -> FuncFormatter:
    return FuncFormatter(lambda value, _: f"{value:,.6g}")


def even_levels(low: float, high: float, most: int = 14) -> Array:
    """Round, evenly spaced levels that span a range, even one of no width."""
    spare = max(0.0, max(1e-4 * abs(high), 0.02) - (high - low)) / 2
    return np.asarray(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low - spare, high + spare))


def band_colours(colours: LinearSegmentedColormap, levels: Array) -> Array:
    return colours(np.linspace(0, 1, len(levels) - 1))


def drawable(name: str, stand_in: str) -> str:
    """A user's name cut to fit, or the stand-in if the font lacks any of its letters."""
    name = one_line(name).strip()
    if not name or not all(ord(letter) in _letters() for letter in name):
        return stand_in
    return name if len(name) <= LONGEST_NAME else f"{name[: LONGEST_NAME - 5]}…{name[-4:]}"


def source_labels(names: Sequence[str]) -> list[str]:
    return [drawable(name, f"source {index}") for index, name in enumerate(names, 1)]


@cache
def _letters() -> frozenset[int]:
    return frozenset(get_font(findfont(FONT)).get_charmap())
