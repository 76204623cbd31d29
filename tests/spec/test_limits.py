"""Past a limit, the refusal needs little memory and little time."""

import subprocess
import sys
from pathlib import Path

import pytest

from heatsink_cad.errors import SpecError
from heatsink_cad.spec import limits
from heatsink_cad.spec.loader import load_data, load_text

CAPPED = """
import resource, sys
from heatsink_cad.errors import SpecError
from heatsink_cad.spec.loader import load_file
if sys.platform == "linux":
    resource.setrlimit(resource.RLIMIT_AS, (400_000_000, 400_000_000))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
for path in sys.argv[1:]:
    try:
        print(load_file(path).name)
    except SpecError as error:
        print(error)
"""


def test_each_limit_is_named_under_a_cap_on_memory_and_time(tmp_path, spec):
    pytest.importorskip("resource")
    doubling = "a0: &a0 {x: 1}\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12))
    cases = [
        ("1 MB", "#" * (limits.MAX_FILE_BYTES + 1)),
        ("20 levels", "a: " + "[" * 100_000),
        ("20 levels", "a: &a [*a]"),
        ("20 levels", "a: &a {<<: *a}"),
        ("200 aliases", "a: &a 1\nb: [" + "*a, " * 1000 + "]"),
        ("20,000 values", doubling),
        ("20,000 values", doubling.replace("[", "{<<: [").replace("]", "]}")),
        ("20,000 values", "a: [" + "1, " * 300_000 + "]"),
        ("500 characters", spec(source="power: " + "1" * 900_000)),
        ("100 sources", spec(source="power: 1}, {" * 100 + "power: 1")),
        ("limit of 1000", spec(sink="straight: {count: 1000000000}")),
        ("40,000", spec(sink="pin: {columns: 900, rows: 900}")),
        ("100,000 values", spec(sink="fin_height: {min: 1, max: 1000, step: 0.0001}")),
        ("200 holes", spec(rest="mounting: {holes: [" + "{screw: M3, pattern: corners}, " * 51 + "]}")),
        (
            "limit of 500",
            spec(
                sink=f"material: {[{'conductivity': k + 1} for k in range(20)]}, "
                f"finish: {[{'emissivity': e / 20} for e in range(20)]}"
            ),
        ),
    ]
    paths = [tmp_path / f"{index}.yaml" for index in range(len(cases))]
    for path, (_, text) in zip(paths, cases, strict=True):
        path.write_text(text, encoding="utf-8")
    root = Path(__file__).parents[2]
    run = subprocess.run([sys.executable, "-c", CAPPED, *paths], capture_output=True, text=True, cwd=root)
    assert run.returncode == 0, run.stderr
    for (words, _), message in zip(cases, run.stdout.splitlines(), strict=True):
        assert words in message


def test_the_most_sources_allowed_are_read(spec):
    assert len(load_text(spec(source="power: 1}, {" * 99 + "power: 1")).sources) == limits.MAX_SOURCES


def test_data_that_contains_itself_is_refused():
    data = {}
    data["sink"] = data
    with pytest.raises(SpecError, match="nesting"):
        load_data(data)
