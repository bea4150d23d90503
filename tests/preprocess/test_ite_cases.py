"""The pass that turns comparisons of `ite`s of numbers into Boolean formulas."""

from itertools import product
from random import Random

from smtlab import Bools, Eq, Ge, Gt, Ints, Ite, Le, Lt, Model, Not, Num, Solver, subterms
from smtlab.preprocess.passes.ite_cases import IteCases
from support import SCALE

BOOLEANS = Bools("p q r")
[x] = Ints("x")


def machine(rng):
    """Comparisons of counters, each of which is computed from earlier ones."""
    counters = [Num(rng.randint(-2, 2))]

    def comparison():
        counter = rng.choice(counters) + rng.choice([0, 0, 1])
        other = rng.choice([Num(rng.randint(-3, 3)), -Num(1), Num(1) + 1, x, rng.choice(counters)])
        return rng.choice([Eq, Eq, Le, Lt, Ge, Gt])(*rng.sample([counter, other], 2))

    def tree(depth):
        if not depth:
            return rng.choice([Num(rng.randint(-3, 3)), rng.choice(counters), counters[-1] + 1])
        condition = rng.choice([comparison(), comparison(), *BOOLEANS, Not(BOOLEANS[0])])
        return Ite(condition, tree(rng.randrange(depth)), tree(depth - 1))

    for _ in range(10):
        counters.append(tree(3))
    return [Eq(counter, rng.randint(-3, 3)) for counter in counters] + [comparison(), comparison()]


def test_each_result_is_equivalent():
    for seed in range(20 * SCALE):
        formulas = machine(Random(seed))
        results = IteCases().simplified(formulas)
        assert results != formulas
        for *truths, number in product([False, True], [False, True], [False, True], [-1, 2]):
            model = Model(dict(zip(BOOLEANS, truths, strict=True)) | {x: number})
            assert [*map(model.evaluate, results)] == [*map(model.evaluate, formulas)], seed


def test_the_result_grows_with_the_input_and_has_no_arithmetic():
    counter, states = Num(0), range(30)
    for step in range(30):
        [choice], before = Bools(f"choice{step}"), counter
        for state in states:
            counter = Ite(Eq(before, state), Ite(choice, (state + 1) % 30, before), counter)
    goal = Eq(counter, 29)
    [result] = IteCases().simplified([goal])
    assert all(term.sort == goal.sort for term in subterms([result]))
    assert len([*subterms([result])]) < 4 * len([*subterms([goal])])
    solver = Solver(check_models=True)
    solver.add(goal)
    assert solver.check() == "sat" and solver.statistics.passes == ["ite cases"]
    assert solver.check(*map(Not, Bools("choice3 choice7"))) == "unsat"
