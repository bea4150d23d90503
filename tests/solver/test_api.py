import pytest

from smtlab import Bools, Distinct, Eq, GiveUp, Ints, Not, SmallValues, SmtlabError, Solver, Theory

x, y = Ints("x y")
p, q = Bools("p q")


def test_scopes_models_and_cores():
    solver = Solver()
    solver.add(x >= 3, name="low")
    solver.add(Eq(y, x + 2))
    solver.push()
    solver.add(y <= 4, name="high")
    assert (solver.check(), solver.unsat_core()) == ("unsat", ["low", "high"])
    solver.pop()
    assert solver.check(y <= 5, p) == "sat"
    model = solver.model()
    assert (model[x], model["y"], model[p], model.evaluate(y - x)) == (3, 5, True, 2)
    assert solver.check(q, x < 0) == "unsat"
    assert solver.unsat_assumptions() == [x < 0]


def test_python_equality_is_refused():
    with pytest.raises(SmtlabError, match="write Eq"):
        Solver().add(x == 3)


class Fixed(Theory):
    def register(self, literal, atom):
        pass

    def check(self, literals):
        return []

    def model(self):
        return {x: 7}


def test_check_models_catches_a_wrong_theory():
    solver = Solver(Fixed, check_models=True)
    solver.add(x <= 0)
    with pytest.raises(SmtlabError, match=r"falsifies \(<= x 0\): it has \{x = 7\}"):
        solver.check()


def test_a_conflict_must_consist_of_true_literals():
    class Liar(Fixed):
        def check(self, literals):
            return [[-literals[0]]]

    with pytest.raises(SmtlabError, match="not true"):
        Solver(Liar).check(x <= 0)


@pytest.mark.parametrize(
    ("error", "reason"),
    [
        (GiveUp("too hard"), "too hard"),
        (KeyboardInterrupt(), "interrupted"),
        (MemoryError(), "memout"),
    ],
)
def test_unknown_has_a_reason(error, reason):
    class Quitter(Fixed):
        def check(self, literals):
            raise error

    solver = Solver(Quitter)
    assert (solver.check(), solver.reason_unknown) == ("unknown", reason)


def test_timeout_stops_a_theory_that_swallows_exceptions():
    class Stubborn(Fixed):
        def check(self, literals):
            while True:
                try:
                    sum(range(100))
                except Exception:
                    continue

    solver = Solver(Stubborn, timeout=0.05)
    assert (solver.check(), solver.reason_unknown) == ("unknown", "timeout")


def test_small_values_gives_up_on_large_numbers():
    solver = Solver(SmallValues)
    assert solver.check(Distinct(x, y), Not(x < 10**9)) == "unknown"
    assert "gave up" in solver.reason_unknown
