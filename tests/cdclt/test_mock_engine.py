from fractions import Fraction

import pytest

from smtlab import And, Eq, Ints, MockEngine, Not, Or, Reals, SmtlabError, UnsoundTheory
from smtlab.solver.reference import reference
from support import planted_theories as planted

x, y, z = Ints("x y z")
[r] = Reals("r")


def test_a_lazy_theory_hears_at_the_check():
    engine = MockEngine(planted.theory_of("Differences"))
    assert engine.assume(x < y, z < 5, Not(x <= y)) is None
    [conflict] = engine.check()
    assert set(conflict) == {x < y, Not(x <= y)}
    engine.backtrack(2)
    assert engine.check() == [] and engine.model().evaluate(And(engine.trail))


def test_an_incremental_theory_objects_propagates_and_explains():
    engine = MockEngine(planted.theory_of("Bounds"), r <= 5, r > 7)
    assert engine.assume(r < Fraction(1, 2)) is None
    assert engine.propagate() == [r <= 5, Not(r > 7)]
    assert engine.explain(Not(r > 7)) == [r < Fraction(1, 2)]
    assert engine.assume(r > 7) == [r > 7, r < Fraction(1, 2)]
    assert engine.trail == [r < Fraction(1, 2)]


def test_lemmas_follow_from_the_values_of_others():
    theory = planted.theory_of("Maximum")
    [greater] = theory.meanings
    engine = MockEngine(theory, Eq(greater(x, y), z))
    assert engine.check({x: 1, y: 2, z: 2}) == [] == engine.lemmas
    assert engine.model().evaluate(greater(x, 7)) == 7
    engine.check({x: 1, y: 2, z: 1})
    assert len(engine.lemmas) == 1


def test_a_theory_that_rewrites_is_answered_in_the_callers_formulas():
    engine = MockEngine(reference("simplex").Simplex)
    assert set(engine.assume(x + y > 4, x <= 2, y < 3)) == {x + y > 4, x <= 2, y < 3}
    with pytest.raises(SmtlabError, match="more than one literal"):
        engine.assume(Eq(x, y))


def test_slips_are_explained():
    engine = MockEngine(planted.theory_of("Bounds"))
    engine.assume(r < 1)
    for slip, message in [
        (lambda: engine.assume(Not(r < 1)), "backtrack first"),
        (lambda: engine.assume(Or(r < 1, r > 2)), "more than one literal"),
        (lambda: engine.assume(r), "expected an atom"),
        (lambda: engine.backtrack(2), "cannot keep 2"),
        (lambda: engine.explain(r < 1), "has not been propagated"),
    ]:
        with pytest.raises(SmtlabError, match=message):
            slip()
    engine = MockEngine(planted.theory_of("Bounds", "backtrack keeps one too many"))
    engine.assume(r < 1)
    engine.backtrack(0)
    with pytest.raises(UnsoundTheory, match="does backtrack take back"):
        engine.assume(r > 2)
