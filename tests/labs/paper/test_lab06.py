import re

import z3

from smtlab.labs.lab06_mcsat.paper_constraints import constraint_text, read_constraint
from support.paper import confirm_kind
from support.paper_z3 import comparison, is_sat

x, y = z3.Reals("x y")


def formulas(situation):
    return {name: comparison(constraint_text(one)) for name, one in situation.constraints.items()}


def is_feasible_set(situation, text):
    *lines, last = text.replace("−", "-").splitlines()
    if not (parts := re.fullmatch(r"(.)(-?\d+), (-?\d+)(.) without (-?\d+)", last)):
        return False
    low, high, hole = map(int, parts.group(2, 3, 5))
    inside = z3.And(
        y >= low if parts[1] == "[" else y > low,
        y <= high if parts[4] == "]" else y < high,
        y != hole,
    )
    given = list(formulas(situation).values())
    differences = [one != comparison(line) for one, line in zip(given, lines, strict=True)]
    return not is_sat(x == situation.x, z3.Or(*differences, inside != z3.And(given)))


def test_feasible_set():
    confirm_kind("06", "feasible-set", is_feasible_set)


def is_lemma(situation, text):
    (first, second), given = text.splitlines(), formulas(situation)
    factors = {name: int(k or 1) for k, name in re.findall(r"(\d*)([A-D])", first)}
    *negated, atom = second.split(" ∨ ")
    if len(factors) != 2 or set(negated) != {f"¬{name}" for name in factors}:
        return False
    premises, conclusion = z3.And([given[name] for name in factors]), comparison(atom)
    rows = [(k, situation.constraints[name]) for name, k in factors.items()]
    # The conclusion says just that some y satisfies the premises.
    projection = z3.Tactic("qe")(z3.Exists(y, premises)).as_expr()
    return (
        sum(k * row.coefficients["y"] for k, row in rows) == 0
        and not is_sat(conclusion != projection)
        and not is_sat(conclusion, x == situation.x)
    )


def test_fourier_motzkin():
    confirm_kind("06", "fourier-motzkin", is_lemma)


def test_a_constraint_is_read_in_any_form():
    forms = ["2x > 3", "3/2 < x", "-x/3 < -0.5", "(1/2)*x + y > y + 3/4"]
    assert {str(read_constraint(form, "xy").reduced()) for form in forms} == {"x > 3/2"}
