"""The rules of the source tree that import-linter cannot state."""

import ast
import tomllib
from collections import Counter

import smtlab
from support import ROOT

PACKAGE = ROOT / "src/smtlab"
MOST_MODULES = 20


def imports_in(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    return [node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]


def modules_in_the_stub():
    imports = imports_in(PACKAGE / "__init__.pyi")
    return {alias.asname: node.module for node in imports for alias in node.names}


def layers():
    """From the highest to the lowest."""
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    contracts = settings["tool"]["importlinter"]["contracts"]
    return next(contract["layers"] for contract in contracts if contract["type"] == "layers")


def test_no_folder_has_too_many_modules():
    sizes = Counter(path.parent for path in PACKAGE.rglob("*.py"))
    assert {folder: size for folder, size in sizes.items() if size > MOST_MODULES} == {}


def test_every_folder_is_a_layer():
    folders = {f"smtlab.{path.parent.name}" for path in PACKAGE.glob("*/__init__.py")}
    assert folders == set(layers()) - {"solutions"}


def test_the_facade_offers_what_type_checkers_see():
    offered = {}
    exec("from smtlab import *", offered)
    assert set(offered) - {"__builtins__"} == set(modules_in_the_stub()) == set(dir(smtlab))


def test_the_solutions_take_nothing_from_a_higher_layer_through_the_facade():
    allowed = layers()[layers().index("solutions") :]
    layer_of = {
        name: f"smtlab.{module.partition('.')[0]}" for name, module in modules_in_the_stub().items()
    }
    too_high = [
        (path.name, alias.name)
        for path in (ROOT / "solutions").rglob("*.py")
        for node in imports_in(path)
        if node.module == "smtlab"
        for alias in node.names
        if layer_of[alias.name] not in allowed
    ]
    assert too_high == []
