"""Few places ask which kind of fin they have, and no modules import one another in a ring."""

import ast
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import heatsink_cad
from heatsink_cad.cad.fins import BUILDERS
from heatsink_cad.catalog import families
from heatsink_cad.geometry.fins import KINDS
from heatsink_cad.thermal import fins

PACKAGE = Path(heatsink_cad.__file__).parent
MAX_PLACES = 20
NAMES = set(families.FAMILIES)
# What each kind is called in the code: its declaration, its class, its model and its builder.
OF_KINDS = [*families.FAMILIES.values(), *fins.MODELS.values()]
CLASSES = {
    *(name for module in (families, fins) for name, value in vars(module).items() if value in OF_KINDS),
    *(kind.__name__ for kind in (*KINDS.values(), *map(type, BUILDERS.values()))),
}
PIN_QUESTIONS = {"SEPARATE", "limited_as_pins"}  # "is it a pin?" by other names
OWN_FILES = ("catalog/families.py", "geometry/fins/", "thermal/fins/", "cad/fins/")


def names_a_kind(node):
    if isinstance(node, ast.Tuple | ast.List | ast.Set):
        return any(map(names_a_kind, node.elts))
    if isinstance(node, ast.Constant):
        return node.value in NAMES
    if isinstance(node, ast.Attribute):
        return node.attr in CLASSES or (node.attr == "name" and names_a_kind(node.value))
    return isinstance(node, ast.Name) and node.id in CLASSES


def is_spec_key(node):
    """`profile` names a family, and is also a key of a spec and of a result."""
    return isinstance(node, ast.Constant) and node.value == "profile"


def asks(node):
    """A comparison with a kind, an isinstance of one, a match on one, or a look-up by kind."""
    if getattr(node, "attr", getattr(node, "id", None)) in PIN_QUESTIONS:
        return isinstance(node.ctx, ast.Load)
    if isinstance(node, ast.Compare):
        has_key = isinstance(node.ops[0], ast.In | ast.NotIn) and is_spec_key(node.left)
        return not has_key and any(map(names_a_kind, [node.left, *node.comparators]))
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("isinstance", "issubclass"):
        return any(map(names_a_kind, ast.walk(node.args[1])))
    if isinstance(node, ast.Dict):
        return any(names_a_kind(key) and not is_spec_key(key) for key in node.keys)
    return isinstance(node, ast.match_case) and any(map(names_a_kind, ast.walk(node.pattern)))


@cache
def modules():
    return [
        (path.relative_to(PACKAGE).as_posix(), ast.parse(path.read_text(encoding="utf-8")))
        for path in sorted(PACKAGE.rglob("*.py"))
    ]


@pytest.mark.parametrize(
    "code",
    [
        "sink.family.name == 'pin'",
        "family in ('straight', 'radial')",
        "family is not PIN",
        "route.family == 'profile'",
        "family is PROFILE",
        "name == PIN.name",
        "model is PLATES",
        "isinstance(builder, PinBuilder)",
        "sink.fins.SEPARATE",
        "limited_as_pins(family)",
        "isinstance(fins, Pins | Plates)",
        "{'pin': 4}[family]",
        "match name:\n case 'radial': pass",
    ],
)
def test_each_way_of_asking_is_seen(code):
    assert sum(map(asks, ast.walk(ast.parse(code)))) == 1


def test_few_places_outside_a_kinds_own_files_ask_which_kind_they_have():
    places = [
        f"{name}: {ast.unparse(node)[:80]}"
        for name, tree in modules()
        if not name.startswith(OWN_FILES)
        for node in ast.walk(tree)
        if asks(node)
    ]
    assert len(places) <= MAX_PLACES, "\n".join(places)


def test_no_import_makes_a_cycle_even_inside_a_function_or_for_typing():
    trees = {
        f"heatsink_cad/{name}".removesuffix(".py").removesuffix("/__init__").replace("/", "."): tree
        for name, tree in modules()
    }
    graph = {name: set() for name in trees}
    for name, tree in trees.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.module in trees:
                inner = (f"{node.module}.{each.name}" for each in node.names)
                graph[name] |= {each if each in trees else node.module for each in inner}
            elif isinstance(node, ast.Import):
                graph[name] |= {each.name for each in node.names} & trees.keys()
    assert any(graph.values())
    TopologicalSorter(graph).prepare()  # raises CycleError, naming the ring
