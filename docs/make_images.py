"""Remake the manual's pictures: python docs/make_images.py [regulator] [shroud] [board].

Needs Chromium and Poppler.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

import heatsink_cad

DOCS = Path(__file__).parent
WINDOW, SCALE = (1040, 788), 1.25


def save(image: Image.Image, name: str) -> None:
    image.convert("RGB").save(DOCS / "images" / name, optimize=True)


def side_by_side(*paths: Path) -> Image.Image:
    images = [Image.open(path) for path in paths]
    sheet = Image.new("RGB", (sum(i.width for i in images) + 30, max(i.height for i in images) + 30), "white")
    left = 0
    for image in images:
        sheet.paste(image, (left, (sheet.height - image.height) // 2))
        left += image.width
    return sheet


def screenshot(page: Path, scratch: Path) -> Image.Image:
    browser = shutil.which("chromium") or shutil.which("google-chrome") or sys.exit("Install Chromium first.")
    shot = scratch / "page.png"
    options = ["--headless", "--no-sandbox", "--disable-background-networking", "--hide-scrollbars"]
    options += ["--window-size={},{}".format(*WINDOW), f"--force-device-scale-factor={SCALE}"]
    options += [f"--user-data-dir={scratch / 'browser'}", f"--screenshot={shot}"]
    subprocess.run([browser, *options, page.as_uri()], check=True, capture_output=True)
    return Image.open(shot)


def regulator(out: Path) -> None:
    heatsink_cad.build(DOCS.parent / "designs" / "regulator.yaml", out)
    built = out / "regulator"
    save(side_by_side(built / "maps/part.png", built / "maps/straight-resistance.png"), "regulator.png")
    save(screenshot(built / "report.html", out), "report.png")


def shroud(out: Path) -> None:
    ducted = {"name": "ducted", "sources": [{"power": 30}], "cooling": {"fan": {"size": 40}}}
    sink = {"width": 50, "length": 60, "base_thickness": 4, "fin_height": 20, "straight": {"thickness": 1.5}}
    heatsink_cad.build(ducted | {"sink": sink}, out, quick=True)
    save(side_by_side(*(out / f"ducted/maps/fan-{way}.png" for way in ("fitted", "apart"))), "shroud.png")


def board(out: Path) -> None:
    heatsink_cad.build(DOCS.parent / "designs" / "on-a-board.yaml", out, quick=True)
    built = out / "on-a-board"
    save(side_by_side(built / "maps/board-apart.png", built / "maps/underside.png"), "board.png")
    sheet = ["-f", "2", "-singlefile", "-r", "110", "-png"]
    subprocess.run(["pdftoppm", *sheet, built / "on-a-board-drawing.pdf", out / "sheet"], check=True)
    image = Image.open(out / "sheet.png")
    save(image.crop((0, 0, image.width, round(0.66 * image.height))), "underside.png")


PICTURES = {each.__name__: each for each in (regulator, shroud, board)}

with tempfile.TemporaryDirectory() as folder:
    for name in sys.argv[1:] or PICTURES:
        PICTURES[name](Path(folder))
