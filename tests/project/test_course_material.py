"""Students read the solutions and the given code, so everything in them is explained.

Ruff's docstring rules would pass over private and nested functions.
"""

import ast

import pytest

from support import ROOT

FILES = sorted([*ROOT.glob("solutions/**/*.py"), *ROOT.glob("docs/*/solutions/**/*.py")])
DEFINITIONS = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)


def undocumented(source):
    definitions = (node for node in ast.walk(ast.parse(source)) if isinstance(node, DEFINITIONS))
    return [getattr(node, "name", "module") for node in definitions if not ast.get_docstring(node)]


def test_private_and_nested_definitions_count():
    source = 'class A:\n def _b(self):\n  """Doc."""\n  def c(): pass\n def _d(self): pass\n'
    assert sorted(undocumented(source)) == ["A", "_d", "c", "module"]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.relative_to(ROOT).as_posix())
def test_every_module_class_and_function_has_a_docstring(path):
    assert undocumented(path.read_text(encoding="utf-8")) == []
