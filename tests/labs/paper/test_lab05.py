import ast
from functools import cache

import z3

from smtlab.labs.lab05_congruence.paper import ExplainTheConflict, Literals
from support.paper import confirm_kind
from support.paper_z3 import fault, is_sat

U = z3.DeclareSort("U")


@cache
def parts(text):
    node = ast.parse(text, mode="eval").body
    return [ast.unparse(arg) for arg in getattr(node, "args", ())]


@cache
def term(text):
    return z3.Function(text[0], *[U] * (len(parts(text)) + 1))(*map(term, parts(text)))


@cache
def follows(equations, s, t):
    return not is_sat(*(term(a) == term(b) for a, b in equations), term(s) != term(t))


def replayed(literals, start, steps):
    """Each term's class after the steps, which must be justified."""
    classes = {one: {one} for one in literals.terms()}
    for s, t in [*start, *steps]:
        is_congruent = s[0] == t[0] and all(
            y in classes[x] for x, y in zip(parts(s), parts(t), strict=False)
        )
        if not (literals.has((s, t)) or t in classes[s] or is_congruent):
            raise ValueError("no step")
        both = classes[s] | classes[t]
        classes |= dict.fromkeys(both, both)
    return classes


def is_closure(literals, text):
    *lines, last = text.splitlines()
    if not last.startswith("{"):  # The classes may come first.
        last, *lines = text.splitlines()
    if not last.startswith("{"):
        return False
    classes = replayed(literals, literals.equations, [line.split(" = ") for line in lines])
    listed = [
        set(map(ast.unparse, own.elts)) for own in ast.parse(f"[{last}]", mode="eval").body.elts
    ]
    roots, equations = sorted({min(own) for own in classes.values()}), tuple(literals.equations)
    return (
        set(map(frozenset, listed)) == {frozenset(own) for own in classes.values() if len(own) > 1}
        and all(follows(equations, *line.split(" = ")) for line in lines)
        and is_sat(*(term(a) == term(b) for a, b in equations), z3.Distinct(*map(term, roots)))
    )


def test_closure():
    confirm_kind("05", "closure", is_closure)


def is_explanation(literals, text):
    steps, (left, right) = (
        [tuple(line.split(" = ")) for line in text.splitlines()],
        literals.disequality,
    )
    given = tuple(filter(literals.has, steps))
    return (
        right in replayed(literals, [], steps)[left]
        and follows(given, left, right)
        and not any(follows(tuple(e for e in given if e != one), left, right) for one in given)
    )


def test_explanation():
    confirm_kind("05", "explanation", is_explanation)


def test_an_explanation_is_read_generously_and_its_first_wrong_step_is_named():
    literals = Literals([("a", "b"), ("b", "c"), ("c", "d")], ("f(a)", "f(c)"))
    assert fault(ExplainTheConflict, literals, "c=b=a; f(c)=f(a) by congruence") is None
    assert fault(ExplainTheConflict, literals, "a=b; f(a)=f(c); b=c").startswith("Step 2")
    assert "without c = d" in fault(ExplainTheConflict, literals, "a=b=c=d; f(a)=f(c)")
