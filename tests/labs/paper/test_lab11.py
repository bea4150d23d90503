import ast
import re
from random import Random

import pytest
import z3

from smtlab import REAL, Function, Reals
from smtlab.course.paper import answers
from smtlab.labs.lab11_combination.paper import ExchangeEqualities, Purify
from smtlab.labs.lab11_combination.paper_keys import exchange_equalities
from support.paper import confirm_kind

FUNCTIONS = {name: z3.Function(name, z3.RealSort(), z3.RealSort()) for name in "fg"}
OPERATORS = {
    ast.Add: lambda a, b: a + b,
    ast.Sub: lambda a, b: a - b,
    ast.Mult: lambda a, b: a * b,
    ast.Eq: lambda a, b: a == b,
    ast.Lt: lambda a, b: a < b,
    ast.LtE: lambda a, b: a <= b,
}


def parsed(formula):
    text = re.sub(r"\b(\d+)([a-z])", r"\1*\2", str(formula))
    for sign, plain in {" = ": " == ", "≤": "<=", "−": "-", "·": "*"}.items():
        text = text.replace(sign, plain)
    return ast.parse(text, mode="eval").body


def in_z3(node):
    match node:
        case ast.Name(name) if name not in FUNCTIONS:
            return z3.Real(name)
        case ast.Constant(value):
            return z3.RealVal(value)
        case ast.Call(ast.Name(name), [argument]):
            return FUNCTIONS[name](in_z3(argument))
        case ast.BinOp(left, operator, right) | ast.Compare(left, [operator], [right]):
            return OPERATORS[type(operator)](in_z3(left), in_z3(right))
    raise ValueError(node)


def is_unsat(*formulas):
    solver = z3.SimpleSolver()
    solver.add(*formulas)
    return solver.check() == z3.unsat


def purifies(formulas, text):
    *lines, last = sorted(text.splitlines(), key=lambda line: ":" in line)
    if not last.startswith("shared: ") or any(":" in line for line in lines):
        return False
    sides, definitions, comparisons = [set(), set()], [], []
    for line in lines:
        is_application = bool(re.fullmatch(r"v\d = ([fg]\()+[v-z]\d?\)+", line))
        if "(" in line and not is_application:
            return False
        sides[is_application] |= set(re.findall(r"[v-z]\d?", line))
        (definitions if " = " in line else comparisons).append(in_z3(parsed(line)))
    names = [str(definition.arg(0)) for definition in definitions]
    given = [in_z3(parsed(formula)) for formula in formulas]
    return (
        sorted(names) == sorted(set(re.findall(r"v\d", text)))
        and len(comparisons) == len(given)
        and not is_unsat(*definitions)
        and all(any(is_unsat(*definitions, a != b) for a in comparisons) for b in given)
        and set(last.removeprefix("shared: ").split(", ")) == sides[0] & sides[1]
    )


def test_purify():
    confirm_kind("11", "purify", purifies)


def ends_in_a_contradiction(problem, text):
    sides = {side.name: [in_z3(parsed(f)) for f in side.formulas] for side in problem.sides()}
    facts = []
    for line in text.splitlines():
        name, message = line.split(": ")
        name = {"a": "arithmetic"}.get(name, name)
        if message == "contradiction":
            return is_unsat(*sides[name], *facts)
        if not re.fullmatch("[a-s] = [a-s]", message):
            return False
        if not is_unsat(*sides[name], *facts, z3.Not(fact := in_z3(parsed(message)))):
            return False
        facts.append(fact)
    return False


@pytest.mark.slow
def test_exchange():
    confirm_kind("11", "exchange", ends_in_a_contradiction)


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("y >= b; f(f(a)) = b; a := 1 + x; Shared: {a, b}", None),
        ("v1 = x + 1, v2 = f(v1), v3 = f(v2), v3 - y <= 0; shared v3 v1", None),
        ("v1 = f(f(x + 1)); v1 <= y", "Your formula 1 is not pure: a sum"),
        ("v1 = x + 1; f(f(v1)) <= y", "Your formula 2 is not pure: an application"),
        ("v1 = x + 1; v1 = f(f(v1))", "Formula 2: v1 names another"),
        ("v1 = f(v2); v2 = v1 + 1; v1 <= y", "Formula 1: v1 has no definition"),
        ("v1 = x + 2; v2 = f(f(v1)); v2 <= y", "Put the named terms back into v1."),
        ("v1 = x + 1; v2 = f(v1); v2 <= y", "Formula 3: with the named terms put back"),
        ("v1 = x + 1; v2 = f(f(v1)); v2 <= y; shared: v1, v2, x", "Your formulas are right, but x"),
    ],
)
def test_any_names_count_and_the_first_wrong_formula_is_named(text, fault):
    (x, y), f = Reals("x y"), Function("f", (REAL,), REAL)
    found = Purify().fault([f(f(x + 1)) <= y], answers.lines(text))
    assert found.startswith(fault) if fault else found is None


def test_an_equation_counts_either_way_round_but_not_too_early():
    problem = ExchangeEqualities()
    variant = problem.pose(Random(0))
    lines = exchange_equalities(variant).answer.splitlines()
    short = [re.sub(r"(.)\w+: (.) = (.)", r"\1 \3=\2", line).upper() for line in lines]
    assert problem.fault(variant, short) is None
    assert problem.fault(variant, [lines[0], *lines[2:]]).startswith("Step 2: with the equations")
    wrong_side = lines[0].replace("arithmetic", "functions")
    assert problem.fault(variant, [wrong_side]).endswith("The other side knows more.")
    assert problem.fault(variant, [*lines[:3], lines[4]]).startswith("Step 4: the side of")
