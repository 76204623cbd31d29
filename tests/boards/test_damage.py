"""A file that cannot be read is refused with its cause, and its line."""

import random
import re

import pytest

from heatsink_cad.boards import kicad_file, reading
from heatsink_cad.errors import SpecError
from tests.boards.writer import D2PAK, TO_220_TAB_UP, TO_220_UPRIGHT, board, can, header, holes, place, read

PARTS = [place(D2PAK, "Q1", 20, 15), place(can(8, 10), "C1", 41.5, 20), *holes((4, 4))]
TEXT = board(PARTS, extra="(gr_circle (center 30 30) (end 35 30) (layer Edge.Cuts))")


def line_of(words):
    return TEXT[: TEXT.index(words)].count("\n") + 1


@pytest.mark.parametrize(
    ("old", "new", "words", "at"),
    [
        ("(at 41.5 20 0)", "(at 41,5 20 0)", "41,5 in `(at 41,5 20 0)` is no number", None),
        ("(at 41.5 20 0)", "(at nan 20 0)", "is beyond", None),
        ("(at 41.5 20 0)", "(at 41.5)", "lacks a number", None),
        ("(size 9.4 10.8)", "(size 9.4 1O.8)", "1O.8", None),
        ("(at 41.5 20 0)", "(at 41.5 20 0", "is never closed", '(footprint "Test:CP'),
        ("(at 41.5 20 0)", "(at 41.5 20 0)))", "a bracket too many", None),
        ('"C1"', '"C1', "quotation mark", None),
        ('"C1"', '"C\0"', "zero bytes", None),
        ('  (footprint "Test:CP', '<<<<<<< HEAD\n(footprint "Test:CP', "merge conflict", None),
        ("(thickness 1.6)", "(thickness 63)", "63 mm thick", None),
        ('8x10" (layer F.Cu)', '8x10" (layer In1.Cu)', "neither face", None),
        ("(gr_circle", "(gr_ellipse", "`gr_ellipse`, which cannot be read", None),
        ("(start 0 0) (end 60 0)", "(start 0 0) (end 58 0)", "2 mm is open from (58, 0) to (60, 0)", None),
    ],
)
def test_damage_is_named_with_its_line(old, new, words, at):
    with pytest.raises(SpecError, match=re.escape(words)) as caught:
        read(TEXT.replace(old, new))
    assert (caught.value.file, caught.value.line) == ("test.kicad_pcb", line_of(at or old))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        (TEXT[:900], "cut short"),
        (TEXT + TEXT, "second board"),
        (board(PARTS, outline=()), "no outline"),
        ("(kicad_pcb (version 4) " + "(" * 999 + ")" * 1000, "nested"),
        ("(kicad_sch (version 20231120))", "a schematic"),
        ('{"board": {}}', "project file"),
        ("PCBNEW-BOARD Version 1", "before KiCad 4"),
        ("version https://git-lfs.github.com/spec/v1", "Git LFS"),
        (b"PK\x03\x04\0\0", "archive"),
    ],
    ids=lambda each: each[:12],
)
def test_what_is_no_whole_board(content, words):
    with pytest.raises(SpecError, match=words):
        read(content)


def test_limits(tmp_path, monkeypatch):
    monkeypatch.setattr(kicad_file, "MAX_PARTS", 2)
    with pytest.raises(SpecError, match="3 footprints are over the limit of 2"):
        read(TEXT + " ")
    monkeypatch.setattr(reading, "MAX_FILE_BYTES", 1000)
    (tmp_path / "a.kicad_pcb").write_text(TEXT)
    with pytest.raises(SpecError, match="over the limit"):
        reading.open_board_file(tmp_path / "a.kicad_pcb")


def test_random_damage_gives_a_board_or_a_message():
    others = [place(kind, "U1", 30, 9) for kind in (TO_220_UPRIGHT, TO_220_TAB_UP, header(2))]
    words, chance, refused = re.split(r"([()\s])", board([*PARTS, *others])), random.Random(0), 0
    places = [index for index, word in enumerate(words) if word.strip("() \n")]
    for _ in range(150):
        changed = list(words)
        for index in chance.sample(places, 2):
            changed[index] = chance.choice(
                ["", "0", "-1", "()", "((a))", '""', "1e9", "x", words[places[index % 99]]]
            )
        try:
            assert read("".join(changed)).outline
        except SpecError as error:
            refused += bool(error.remedy)
    assert 30 < refused < 150
