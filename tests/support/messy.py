"""Notebooks as untidy as students leave them, made from a seed.

The exercise, `shift_to_zero`, is right exactly if the names that it uses have the expected values.
Called on None, it returns those values, so that a kernel can say what they are.
"""

from random import Random

NAME = "shift_to_zero"
EXPECTED = "'what the kernel says'"
# Only the kernel that gives the answer has this set, and so gets past the endless cells.
IS_ORACLE = "SMTLAB_TEST_ORACLE"
MODULES = {
    "labs/helpers.py": "K = 70\nSTORE = {}\ndef lookup():\n    return K, sorted(STORE.items())\n"
    "def remember(key, value):\n    STORE[key] = value\n",
    "labs/script.py": "K = 71\ndef relax():\n    return 'script', K\n",
    "labs/settings.py": "K = K + 100\n",
    "labs/more/deep.py": "DEPTH = 72\n",
}
_START = """\
import math, os, time
from collections import defaultdict
from dataclasses import KW_ONLY, InitVar, dataclass, field
from functools import cache, partial, singledispatch
from typing import ClassVar
from smtlab import check
K, J = 0, 1
TABLE, ROWS, RULES = {}, [[0]], {}
OTHER = {}
def relax():
    return "first", K
def fill(table, key, value):
    table[key] = value
def register(function):
    RULES[function.__name__] = function
    return function
class Box:
    made = []
    def __init__(self, held):
        self.held = held
    def show(self):
        return self.held, K
box = Box(0)
"""
_USES = [
    "K",
    "J",
    "sorted(TABLE.items())",
    "ROWS",
    "relax()",
    "[(name, rule()) for name, rule in sorted(RULES.items())]",
    "box.show()",
    "Box.made",
    "getattr(relax, 'mark', None)",
    "abs(-1)",
]
# `#` becomes a new number each time.
_CELLS = [
    "K = #",
    "K += #",
    "J: int = K + #",
    "K, J = J + #, K",
    "for K in range(#): pass",
    "if K % 2:\n    J = #",
    "if __name__ == '__main__':\n    K = #",
    "try:\n    J = # // K\nexcept ZeroDivisionError:\n    J = -#",
    "print([(J := n + #) for n in range(2)])",
    "print([K for K in range(#)])",
    "match [#]:\n    case [J]: pass",
    "def configure():\n    global K\n    K = #\nconfigure()",
    "def configure():\n    global J\n    J = K + #",
    "configure()",
    "%time K = #",
    "J = %time K + #",
    "%%time\nJ = #\n%time K = #",
    "%%capture\nK = #",
    "%%timeit -n1 -r1\nK = #\ndef relax(): return 'timed'",
    "%%timeit -n1 -r1\ndef " + NAME + "(model, zero):\n    return 'timed'",
    "%timeit -n1 -r1 J = #",
    "for _ in range(2):\n    %time K = K + #",
    ">>> def relax():\n...     return 'pasted', #, J\n>>> K = #",
    "In [7]: J = #",
    "\n    K = #\n    J = #",
    "%config InlineBackend.figure_format = 'svg'\nK = #\nK?",
    "TABLE = {'k#': K}",
    "TABLE['k#'] = J",
    "TABLE.update(k#=relax())",
    "TABLE |= {'k#': #}",
    "fill(TABLE, 'k#', K)",
    "fill(OTHER, 'k#', J)",
    "fill(key='k#', value=#, table=TABLE)",
    "put = partial(fill, TABLE)\nput('k#', #)",
    "def outer(t):\n    alias = t\n    fill(alias, 'k#', K)\nouter(TABLE)",
    "def table():\n    return TABLE\ntable()['k#'] = #",
    "list(map(lambda key: fill(TABLE, key, #), ['k#']))",
    "OTHER = TABLE",
    "TABLE = OTHER",
    "OTHER = dict(TABLE)",
    "OTHER['k#'] = #",
    "TABLE.clear()",
    "ROWS.append([#])",
    "for row in ROWS:\n    row.append(#)",
    "first = ROWS[0]",
    "first.append(#)",
    "add = ROWS[-1].append\nadd(#)",
    "import heapq\nheapq.heappush(ROWS[0], -#)",
    "inner = [#]\nROWS.append(inner)",
    "inner += [#]",
    "@register\ndef rule#():\n    return #, K",
    "def on(key):\n    def add(f):\n        RULES[key] = f\n        return f\n    return add\n"
    "@on('r#')\ndef _():\n    return J",
    "RULES['r#'] = lambda: relax()",
    "class Rule:\n    def __init_subclass__(cls):\n        RULES[cls.__name__] = lambda: #",
    "class Rule#(Rule): pass",
    "def relax():\n    return #, J",
    "def relax(k=K):\n    return #, k",
    "relax = lambda: (#, K)",
    "relax = partial(lambda k: (k, J), K)",
    "relax.mark = #",
    "def step():\n    return #\ndef relax():\n    return step(), K",
    "def step():\n    return #, J",
    "old = relax()\ndef relax(old=old):\n    return old, #",
    "@singledispatch\ndef kind(x):\n    return #\ndef relax():\n    return kind(0)",
    "@kind.register\ndef _(x: int):\n    return #, K",
    "def counter():\n    n = #\n    def bump(by=0):\n        nonlocal n\n        n += by\n"
    "        return n\n    return bump\nbump = counter()\ndef relax():\n    return bump()",
    "bump(#)",
    "box.held = #",
    "box = Box(K + #)",
    "Box.made.append(#)",
    "setattr(box, 'held', #)",
    "@dataclass\nclass Box:\n    made: ClassVar[list] = [#]\n    held: int\n    _: KW_ONLY\n"
    "    extra: InitVar[int] = #\n    def __post_init__(self, extra):\n"
    "        self.made.append(extra)\n    def show(self):\n        return self.held, J",
    "Box(#)",
    "def abs(x):\n    return #",
    "abs = None\ndel abs",
    "%run script.py",
    "%run -i settings",
    "import json, helpers  # mine\ndef relax():\n    return helpers.lookup()",
    "from helpers import (\n    lookup as relax,\n    remember,\n)",
    "from helpers import *",
    "remember('k#', #)",
    "helpers.K = #",
    "import importlib\nK = importlib.import_module('helpers').K + #",
    "import sys\nsys.path.append('more')\nfrom deep import DEPTH as J",
    "def relax():\n    display(K)\n    return #",
    "display(TABLE, K)",
    "K = no_such_name + #",
    "K = int('not a number')",
    "TABLE = {}['missing']",
    "J = #\n1 / 0",
    "1 / 0\nK = #",
    "raise ValueError\ndef relax():\n    return 'never'",
    "from no_such_module import relax",
    "K = #\ndef broken(:",
    "def relax(:\n    return #",
    "TABLE['never'] = #\nx = = 1",
    f"while {IS_ORACLE!r} not in os.environ:\n    print(K, TABLE)",
    f"if {IS_ORACLE!r} not in os.environ:\n    time.sleep(1000)\n    os._exit(1)",
    "check_later = [has_negative_cycle]",
    "assert K < 0, 'not yet'",
]

# Beside the first two, no name is known to be missing, so the last is not known to stop its cell.
_EITHER_OR = ["globals()['J'] = #", "exec('K = #')"], ["print(misspelt)\nTABLE['never'] = #"]


def _exercise(uses):
    return (
        f"def {NAME}(model, zero):\n"
        f"    seen = repr([{', '.join(uses)}])\n"
        "    if model is None:\n"
        "        return seen\n"
        f"    off = 0 if seen == {EXPECTED} else 1\n"
        "    return {node: value - model.get(zero, 0) + off for node, value in model.items()}"
    )


def notebook(seed):
    """The cells' texts, and the position of the check cell. Without one, that is the end."""
    random, numbers = Random(seed), iter(range(2, 1000))
    choices = _CELLS + random.choice(_EITHER_OR)

    def some(most):
        cells = [random.choice(choices) for _ in range(random.randint(0, most))]
        cells = [cell.replace("  # mine", "  ¶ mine") for cell in cells]
        return [cell.replace("#", str(next(numbers))).replace("¶", "#") for cell in cells]

    older = [f"def {NAME}(model, zero):\n    return 'older'", f'check("{NAME}")', *some(3)]
    exercise = _exercise(random.sample(_USES, random.randint(1, 5)))
    cells = [_START, *some(20), *(older if random.random() < 0.2 else ()), exercise, *some(6)]
    if random.random() < 0.2:
        return cells, len(cells)
    check = random.choice([f'check("{NAME}")', f"check({NAME})", f"passed = check(name={NAME!r})"])
    return [*cells, check, *some(8)], len(cells)
