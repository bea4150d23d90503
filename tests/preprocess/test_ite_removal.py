from itertools import product

from smtlab import FALSE, TRUE, Bools, Eq, Ints, Ite, Model, Not
from smtlab.preprocess.ite_removal import IteRemover, boolean_ite
from smtlab.terms.walk import run

p, q, r = Bools("p q r")
k, x, y = Ints("k x y")


def test_a_simplified_ite_means_the_same():
    for args in product([TRUE, FALSE, p, Not(p), q, r], repeat=3):
        for truths in product([False, True], repeat=3):
            model = Model(dict(zip((p, q, r), truths, strict=True)))
            assert model.evaluate(boolean_ite(*args)) == model.evaluate(Ite(*args))


def test_lifting_and_naming():
    remover = IteRemover(Eq)
    assert run(remover.lift(lambda branch: branch < 3, p, x, y)) is Ite(p, x < 3, y < 3)
    remover.define_later(k, p, x, y)
    assert remover.pending_definitions() == [Ite(p, Eq(k, x), Eq(k, y))]
    assert remover.pending_definitions() == []


def test_lifting_does_not_recurse():
    def positive(term):
        if isinstance(term, Ite):
            return remover.lift(positive, *term.args)
        return term > 0

    remover, term, expected = IteRemover(Eq), x, x > 0
    for _ in range(5000):
        term, expected = Ite(p, y, term), Ite(p, y > 0, expected)
    assert run(positive(term)) is expected
