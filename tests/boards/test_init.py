"""The spec that `init` writes for a board."""

import re

import pytest
import yaml

from heatsink_cad.cli.commands import init
from heatsink_cad.errors import SpecError
from heatsink_cad.spec.board_starter import choose, starter_data
from heatsink_cad.spec.loader import load_file
from tests.boards.writer import (
    D2PAK,
    RESISTOR,
    TO_220_UPRIGHT,
    board,
    can,
    chip,
    header,
    holes,
    place,
    read,
    write,
)

PARTS = [
    place(D2PAK, "Q1", 20, 12, value="IRF: #1"),
    place(D2PAK, "Q2", 20, 28, value="IRF: #1"),
    place(D2PAK, "Q3", 20, 28, side="bottom"),
    place(D2PAK, "Q4", 45, 30, extra="(attr dnp)"),
    place(chip(7, 7), "U1", 38, 12),
    place(can(8, 10), "C1", 48, 14),
    place(RESISTOR, "R1", 33, 20),
    place(header(3), "J1", 57, 18),
    *holes((4, 4), (55, 36)),
]


def refs(parts):
    return [part.ref for part in parts]


def test_the_likely_hot_parts_are_those_that_can_share_a_sink():
    choice = choose(read(board(PARTS)))
    assert (refs(choice.sources), refs(choice.beside)) == (["Q1", "Q2"], ["U1"])
    assert list(map(refs, choice.elsewhere)) == [["Q3"]]
    row = [place(TO_220_UPRIGHT, f"U{i}", 10 + 12 * i, 20, 180 * (i == 1)) for i in range(3)]
    assert refs(choose(read(board(row))).sources) == ["U0", "U2"]


def test_the_spec_asks_for_the_watts_and_then_loads(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    path = write(tmp_path / "my #1 board.kicad_pcb", PARTS)
    init(path)
    spec = tmp_path / capsys.readouterr().out.strip()
    assert spec == tmp_path / "designs" / "my #1 board.yaml"
    text = spec.read_text(encoding="utf-8")
    assert yaml.safe_load(text)["sources"] == starter_data(read(board(PARTS)))["sources"]
    with pytest.raises(SpecError, match=r"sources\[0\].power: The power has no value yet") as caught:
        load_file(spec)
    assert "FILL IN" in text.splitlines()[caught.value.line - 1]

    # What it offers in comments holds too.
    text = re.sub(r"(?m)^  # (heights:|  \w+: \d|- \{ref)", r"  \1", text.replace("power:  ", "power: 2"))
    spec.write_text(text, encoding="utf-8")
    design = load_file(spec)
    assert [(each.name, each.power) for each in design.sources] == [("Q1", 2), ("Q2", 2), ("U1", 1)]
    assert design.board.part("Q1").height.origin == "given"
    with pytest.raises(SpecError, match="overwrites nothing"):
        init(path)


def test_nothing_is_written_for_a_board_that_gives_no_spec(tmp_path):
    for name, words in ("absent", "no such file"), ("cold", "no transistor"):
        write(tmp_path / "cold.kicad_pcb", PARTS[-3:])
        with pytest.raises(SpecError, match=words):
            init(tmp_path / f"{name}.kicad_pcb", tmp_path / "specs")
    assert not (tmp_path / "specs").exists()
