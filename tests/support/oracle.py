"""Z3, as a second opinion. It reads text with its own parser."""

import re
from functools import lru_cache

import z3

from alterations import by_z3
from smtlab import detect_logic, validate

from .readers import cvc5_says


@lru_cache(64)
def answer(*lines):
    solver = z3.SimpleSolver()
    solver.from_string("\n".join(lines))
    return str(solver.check())


def asserting(formulas):
    return [f"(assert {formula})" for formula in formulas]


def completed(lines):
    """Z3 lets nobody define `div`. So the model's gets another name, and all later uses with it."""
    for op in ("div", "mod", "/"):
        if own := next((line for line in lines if line.startswith(f"(define-fun {op} ")), None):
            asked = [line for line in lines if line.startswith(("(assert", "(define-fun f "))]
            before = [line for line in lines if line not in asked]
            before[before.index(own)] = own.replace(op, f"{op}!", 1)
            lines = before + [line.replace(f"({op} ", f"({op}! ") for line in asked]
    return lines


def confirmed(text):
    """The answer that a regression file states, once others have borne it out."""
    line = re.search(r"^\(set-info :(status|model-status|minimal-logic) \(?([\w ]+)\)+", text, re.M)
    kind, stated, text = line[1], line[2], text.replace(line[0], "")
    if kind == "status":
        assert answer(text) == stated
    elif kind == "model-status":
        problem, model = text.split("(exit)")
        verdict = validate(problem, model)
        assert verdict.status == stated
        # Z3 reads no root-of, and does not hold a completion against its theory.
        is_beyond_z3 = "root-of" in model or "by the theory" in verdict.why
        assert is_beyond_z3 or by_z3(problem, model) == stated
    else:
        found = detect_logic(text)
        assert [found.logic, *found.others] == stated.split()
        for logic in stated.split():
            assert "(error" not in cvc5_says(text.replace("ALL", logic))
    return stated.split()[0].lower()
