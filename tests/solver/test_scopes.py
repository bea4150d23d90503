"""A solver keeps its search from one check to the next, and the answers stay right."""

from collections import Counter

import pytest

from smtlab import INT, Distinct, Eq, Function, Ints, Not, Or, Reals, Solver, Sort, Var
from smtlab.sat.hosts import HOSTS
from smtlab.solver import scopes
from smtlab.solver.reference import reference
from support import SCALE
from support.confirming import confirm_script
from support.recurring import RECURRING_MAKERS
from support.scripts import LINEAR_MAKERS, MAKERS, in_dialogue

each_host = pytest.mark.parametrize("sat", HOSTS)
ALL_MAKERS = MAKERS | LINEAR_MAKERS | {f"recurring {n}": m for n, m in RECURRING_MAKERS.items()}
x, y, z = Ints("x y z")


class Counting(Solver):
    """`searches` is how many it has started."""

    def __init__(self, **options):
        self.searches = 0
        super().__init__(self.choice, check_models=True, **options)

    def choice(self):
        self.searches += 1
        return reference("choice").strongest()


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("logic", ALL_MAKERS)
def test_long_dialogues_agree_with_z3(logic):
    answers, searches = Counter(), 0
    for seed in range(6 * SCALE):
        solver = Counting(sat=HOSTS[seed % 2])
        answers.update(confirm_script(in_dialogue(ALL_MAKERS[logic]), seed, solver))
        searches += solver.searches
    assert answers.keys() == {"sat", "unsat"}
    assert searches < answers.total() / 2


@each_host
def test_one_search_answers_every_question_about_the_same_facts(sat):
    solver = Counting(sat=sat)
    solver.add(x >= 0, x < y, y <= 9)
    for limit in range(12):
        solver.push()
        solver.add(x >= limit)
        assert solver.check() == ("sat" if limit < 9 else "unsat")
        solver.pop()
        assert solver.check(y <= limit) == ("sat" if limit else "unsat")
    # The first search had a fact that was popped.
    assert solver.searches == 2


@each_host
def test_what_was_learned_is_kept(sat):
    holes = Ints("a b c d e f")
    solver = Counting(sat=sat)
    solver.add(*(Or([Eq(hole, 300 * n) for n in range(6)]) for hole in holes), Distinct(*holes))
    full = [Not(Eq(hole, 0)) for hole in holes]
    assert solver.check(*full) == "unsat"
    first = solver.statistics.conflicts
    assert solver.check(*full) == "unsat"
    assert solver.statistics.conflicts < first / 10


@each_host
def test_a_later_assertion_may_need_another_theory_or_denominator(sat):
    (a, b), f = Reals("a b"), Function("f", (INT,), INT)
    solver = Counting(sat=sat)
    steps = [a < b, b - a < 1, 3 * b - 3 * a > 2, x + y < z, f(x) < f(y), 7 * (b - a) < 4]
    found = []
    for formula in steps:
        solver.add(formula)
        found.append((solver.check(), solver.searches))
    assert found == [("sat", 1), ("sat", 1), ("sat", 1), ("sat", 2), ("sat", 3), ("unsat", 3)]


def test_a_search_that_was_cut_short_is_not_resumed():
    queens = [Var(f"q{n}", INT) for n in range(14)]
    solver = Counting(timeout=0.2)
    solver.add(*(Or([Eq(q, 300 * n) for n in range(13)]) for q in queens))
    assert solver.check(Distinct(*queens)) == "unknown"
    solver.timeout = None
    assert (solver.check(), solver.searches) == ("sat", 2)


def test_garbage_is_dropped_in_the_end(monkeypatch):
    monkeypatch.setattr(scopes, "_LITTLE_GARBAGE", 20)
    solver = Counting()
    solver.add(x < y)
    for limit in range(100):
        assert solver.check(x > limit) == "sat"
        assert solver.statistics.variables < 30
    assert solver.searches < 15


@each_host
@pytest.mark.parametrize("sort", [INT, Sort("U")], ids=str)
def test_a_wide_distinct_is_not_expanded(sat, sort):
    constants = [Var(f"c{n}", sort) for n in range(200)]
    solver = Counting(sat=sat)
    solver.add(Distinct(*constants))
    if sort == INT:
        solver.add(*(c >= 1 for c in constants), *(c <= 200 for c in constants))
    assert solver.check() == "sat"
    assert solver.statistics.variables < 1000
    assert solver.check(Or(Eq(constants[3], constants[77]), Eq(*constants[:2]))) == "unsat"


@pytest.mark.parametrize("relation", [lambda c: c >= 0, lambda c: c + z <= 5000 + y])
def test_applications_with_different_results_cost_no_equation_for_each_pair(relation):
    f, constants = Function("f", (INT,), INT), [Var(f"c{n}", INT) for n in range(100)]
    solver = Counting()
    solver.add(*(Eq(f(c), n) for n, c in enumerate(constants)), *map(relation, constants))
    assert solver.check() == "sat"
    assert solver.statistics.theory_lemmas < 100


def test_cadical_keeps_no_assumptions_on_its_trail_between_checks():
    solver = Solver(sat="cadical", check_models=True)
    assert "unknown" not in confirm_script(LINEAR_MAKERS["QF_LIA"], 1758, solver)
