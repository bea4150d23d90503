"""Each plugin alone, against the mocks of the core, the clause database and the parser."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smtlab import (
    BOOL,
    REAL,
    Bools,
    Consts,
    Distinct,
    Eq,
    Function,
    MockCore,
    Rational,
    Reals,
    SmtlabError,
    Sort,
)
from smtlab.labs.lab07_mcsat_functions.generators import clashes, table_of
from smtlab.mcsat.trail import EVALUATED
from smtlab.solver.reference import reference

plugins = reference("mcsat")
x, y, z = Reals("x y z")
p, q, r = Bools("p q r")
U = Sort("U")
a, b, c = Consts("a b c", U)
f, good = Function("f", (REAL,), REAL), Function("good", (BOOL, REAL), BOOL)


def play(core, *moves):
    """The reply to the last move. The others must get none."""
    replies = [
        core.decide(*move) if isinstance(move, tuple) else core.imply(move) for move in moves
    ]
    assert not any(replies[:-1])
    return replies[-1] and core.trail.clause_text(replies[-1].clause).replace("  ", " ")


def test_clauses_force_and_conflict_again_after_a_backtrack():
    core = MockCore(plugins.BooleanPlugin)
    forcing = core.add_clause(~p, q)
    core.add_clause(~q, ~r, x < y)
    assert play(core, (x, 0), (p,)) is None
    assert core.trail.reason[core.read(q)] is forcing
    core.backtrack(0)
    assert core.pick(q) is True and core.pick(r) is False and core.pick(x) is None
    core.add_clause(~p, r)
    assert set(play(core, x >= y, (p,)).split(" ∨ ")) == {"¬q", "¬r", "x < y"}


def test_bounds_that_cross_give_a_cut_at_the_level_of_its_variables():
    core = MockCore(plugins.RealPlugin)
    assert play(core, y >= x, (x, 3), (z, 0), y <= 2) == "x > y ∨ y > 2 ∨ x ≤ 2"
    assert core.trail.level[core.read(x <= 2)] == 1
    core.backtrack(1)
    assert core.trail.reason[core.read(x > 2)] is EVALUATED
    assert str(core.plugin.feasible["y"]) == "[3, ∞)" and core.pick(y) == 3


@pytest.mark.parametrize(
    ("bounds", "lemma"),
    [
        ([y >= x, y <= 2 - x], "x > y ∨ x + y > 2 ∨ y = 1 ∨ x < 1"),
        ([Eq(y, x)], "x ≠ y ∨ y = 1 ∨ x ≠ 1"),
    ],
)
def test_a_hole_where_the_bounds_meet(bounds, lemma):
    assert play(MockCore(plugins.RealPlugin), *bounds, Distinct(y, 1), (x, 1)) == lemma


def test_the_real_plugin_evaluates_hurries_and_keeps_values():
    core = MockCore(plugins.RealPlugin)
    long = core.read(x + y + z < 0)
    play(core, Eq(2 * y, x), (x, Rational(1, 3)))
    assert core.hurried == ["y"] and core.pick(y) == Rational(1, 6)
    play(core, (y, Rational(1, 6)), (z, -1))
    assert core.trail.value[long] is True
    core.backtrack(0)
    assert core.trail.value[long] is None and core.pick(x) == Rational(1, 3)


def test_the_function_plugin_objects_and_never_decides():
    core = MockCore(plugins.FunctionPlugin)
    core.read(f(x), f(y), good(p, x), good(q, x))
    assert [core.pick(term) for term in (x, f(x), good(p, x))] == [None] * 3
    assert play(core, (x, 0), (y, 0), (f(x), 1), (f(y), 0)) == "x ≠ y ∨ f(x) = f(y)"
    core.backtrack(1)
    assert play(core, ~p, ~q, good(p, x), ~good(q, x)) == "p ∨ q ∨ ¬good(p, x) ∨ good(q, x)"


TERMS = [x, y, f(x), f(y), f(f(x)), p, q, good(p, x), good(q, y)]


@given(st.lists(st.tuples(st.sampled_from([*TERMS, None]), st.integers(0, 1)), max_size=40))
def test_the_table_follows_any_moves_and_backtracks(moves):
    core = MockCore(plugins.FunctionPlugin)
    core.read(*TERMS)
    trail, items = core.trail, list(core.application.values())
    for term, value in moves:
        if term is not None and trail.value[core.read(term)] is None:
            lemma = core.decide(term, value)
            assert bool(lemma) == bool(clashes(trail, items))
            if lemma:
                core.backtrack(trail.depth - 1)
        elif term is None and trail.depth:
            core.backtrack(trail.depth // 2 * value)
        levels = {key: level for key, (_, level) in table_of(trail, items).items()}
        assert {key: level for key, (_, level) in core.plugin.table.items()} == levels


@pytest.mark.parametrize(
    ("second", "value", "lemma"),
    [(Eq(a, c), 1, "a ≠ c ∨ a ≠ b ∨ c = b"), (Distinct(a, c), 0, "a = c ∨ a ≠ b ∨ c ≠ b")],
)
def test_the_sort_plugin_knows_transitivity(second, value, lemma):
    core = MockCore(plugins.SortPlugin)
    play(core, Eq(a, b), second, (b, 0))
    assert core.pick(a) == 0
    assert play(core, (c, value)) == lemma


@pytest.mark.parametrize(
    ("move", "words"),
    [
        (lambda core: core.decide(x), "needs a value"),
        (lambda core: core.decide(x, 0.5), "needs a value"),
        (lambda core: core.imply(x), "is no formula"),
        (lambda core: core.read(f(x + 1)), "adds no variables"),
        (lambda core: core.read(x * y < 1), "not linear"),
        (lambda core: core.read(p | q), "cannot read"),
        (lambda core: core.read("x"), "not the name"),
        (lambda core: core.imply(x != 1), "Distinct"),
        (lambda core: core.decide(p, 3), "True or False"),
        (lambda core: [core.imply(x >= 3), core.decide(x, 0)], "makes x ≥ 3 false"),
        (lambda core: [core.decide(x, 0), core.imply(x >= 3)], "false already"),
        (lambda core: core.backtrack(0), "cannot go back"),
        (lambda core: core.add_clause(p), "two formulas"),
        (lambda core: [core.decide(x, 1), core.decide(x, 2)], "has a value already"),
        (lambda core: [core.decide(x < 0), core.decide(x > 0), core.decide(p)], "backtrack first"),
    ],
)
def test_a_misused_mock_says_so(move, words):
    with pytest.raises(SmtlabError, match=words):
        move(MockCore(plugins.RealPlugin))
