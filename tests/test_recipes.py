"""Each recipe in the manual passes with no needless warning, and gives what its text says."""

import re
from functools import cache
from pathlib import Path

import pytest
import yaml

from heatsink_cad import solve

PAGE = (Path(__file__).parents[1] / "docs" / "recipes.md").read_text(encoding="utf-8")
RECIPES = dict(re.findall(r"^## An? ([^\n]*)\n(.*?)(?=^## |\Z)", PAGE, re.S | re.M))
JOBS = (
    "regulator",
    "amplifier",
    "COB lamp",
    "relay",
    "sink from the shelf",
    "single-board computer",
    "sink over several chips",
    "mass budget",
    "sink under a lid",
    "dummy load",
)


def spec_of(job):
    return yaml.safe_load(re.search(r"```yaml\n(.*?)```", RECIPES[job], re.S)[1])


@cache
def result_of(job):
    return solve(spec_of(job))


@pytest.mark.parametrize("job", JOBS)
def test_a_recipe_passes_quietly_with_the_figures_that_it_quotes(job):
    result = result_of(job)
    assert (result["status"], result["warnings"]) == ("pass", [])
    figures = result | result["sources"][0]
    for key, quoted in re.findall(r"`(\w+)` is (\d+(?:\.\d+)?)", RECIPES[job]):
        assert figures[key] == pytest.approx(float(quoted), abs=0.005)
    for kind in re.findall(r"`governing_limit` is `(\w+)`", RECIPES[job]):
        assert result["governing_limit"]["kind"] == kind


def test_every_recipe_is_tested():
    assert tuple(RECIPES) == JOBS


def test_the_regulator_passes_on_the_bought_sink_that_it_names():
    assert solve(spec_of("regulator") | {"sink": {"r_sa": 5}})["status"] == "pass"


def test_the_computers_board_takes_much_of_the_heat():
    assert 0.3 * 5 < result_of("single-board computer")["sources"][0]["board_w"] < 5


def test_the_lower_chip_gets_a_pedestal_and_each_hole_a_boss():
    board = result_of("sink over several chips")["board"]
    pedestals = [(each["sources"], each["height_mm"]) for each in board["pedestals"]]
    assert (pedestals, len(board["bosses"])) == ([(["PMIC"], pytest.approx(3.2 - 1))], 4)


def test_the_mass_budget_is_spent_and_kept():
    assert 0.9 * 60 < result_of("mass budget")["mass_g"] <= 60


def test_the_dummy_load_overheats_with_its_fan_stopped():
    assert all(each["junction_c"] > 150 for each in result_of("dummy load")["fan_stopped"]["sources"])
