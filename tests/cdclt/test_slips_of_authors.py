"""Two theories as a newcomer wrote them from the docs, and that newcomer's slips.

All are model-written.
"""

from collections import Counter
from random import Random

import pytest

from smtlab import (
    BOOL,
    INT,
    And,
    Apply,
    Bools,
    Consts,
    Element,
    Eq,
    Function,
    IncrementalTheory,
    Ints,
    Ite,
    Or,
    SmtlabError,
    Solver,
    Sort,
    Theory,
    UnsoundTheory,
    run_script,
)
from smtlab.sat.hosts import HOSTS
from support import SCALE

each_host = pytest.mark.parametrize("sat", HOSTS)
EVENT = Sort("Event")
before, greater = Function("before", [EVENT, EVENT], BOOL), Function("max", [INT, INT], INT)
f = Function("f", [INT], INT)
x, y, z = Ints("x y z")
a, b, c, d = Consts("a b c d", EVENT)


class Max(Theory):
    meanings = {greater: max}  # noqa: RUF012

    def __init__(self):
        self.equations = []

    def register(self, literal, atom):
        self.equations.append(atom)

    def lemma(self, call, u, v):
        return And(call >= u, call >= v, Or(Eq(call, u), Eq(call, v)))

    def check(self, literals):
        for name, call in (equation.args for equation in self.equations):
            if self.value_of(name) != max(map(self.value_of, call.args)):
                self.send_lemma(self.lemma(call, *call.args))

    def model(self):
        return {}


class Order(IncrementalTheory):
    """A strict partial order."""

    def __init__(self):
        self.atoms, self.trail, self.events = {}, [], {}

    def owns(self, term):
        return isinstance(term, Apply) and term.function == before

    def owns_sort(self, sort):
        return sort == EVENT

    def share(self, variable):
        self.events[variable] = None

    def register(self, literal, atom):
        self.atoms[literal] = atom
        self.events |= dict.fromkeys(atom.args)

    def paths(self, start):
        """The literals that lead to each event, and whether one of them is strict."""
        found, pending = {(start, False): []}, [(start, False)]
        for event, is_strict in pending:
            for literal in (literal for literal in self.trail if literal > 0):
                atom = self.atoms[literal]
                is_equation = isinstance(atom, Eq)
                for source, target in [atom.args, atom.args[::-1]][: 2 if is_equation else 1]:
                    key = target, is_strict or not is_equation
                    if source is event and key not in found:
                        found[key] = [*found[event, is_strict], literal]
                        pending.append(key)
        return found

    def conflict(self):
        for literal in self.trail:
            atom = self.atoms[abs(literal)]
            paths, key = self.paths(atom.args[0]), (atom.args[1], not isinstance(atom, Eq))
            if (atom.args[0], True) in paths:
                return paths[atom.args[0], True]
            if literal < 0 and key in paths:
                return [literal, *paths[key]]
        return None

    def assume(self, literal):
        self.trail.append(literal)
        return self.conflict()

    def backtrack(self, count):
        del self.trail[count:]

    def values(self):
        def first_equal(event):
            return min(n for n, e in enumerate(self.events) if (e, False) in self.paths(event))

        return {event: Element(EVENT, first_equal(event)) for event in self.events}

    def model(self):
        return self.values()

    def tables(self):
        value = self.values()
        return {
            before: {(value[e], value[g]): (g, True) in self.paths(e) for e in value for g in value}
        }


NUMBERS = [Eq(greater(x, y), 5), Or(Eq(x, 5), Eq(x, 7)), y < 3, greater(z, y) < z + 1, z > 20]
p, q = Bools("p q")
EVENTS = [
    *(before(a, b), before(b, c), Or(before(c, a), before(c, d))),
    Or(before(d, a), before(d, b), ~before(b, a)),
    *(Or(~before(a, d), p), Or(~before(a, c), q), Or(before(d, c), before(c, b), p)),
]


def solved(theory, *formulas, **options):
    solver = Solver(extra_theories=[theory], **options)
    solver.add(*(formulas or (NUMBERS if issubclass(theory, Max) else EVENTS)))
    return solver.check(), solver


@each_host
@pytest.mark.parametrize("theory", [Max, Order])
def test_the_right_ones_pass_the_audit(theory, sat):
    answer, solver = solved(theory, debug=True, sat=sat)
    assert answer == "sat" and solver.statistics.claims_audited > 0


@each_host
@pytest.mark.parametrize("debug", [False, True])
def test_the_audit_hears_what_a_combination_hands_to_its_members(sat, debug):
    formulas = Eq(greater(x, y), 5), f(greater(x, 3)) > f(5)
    assert solved(Max, *formulas, debug=debug, sat=sat)[0] == "sat"
    assert solved(Max, *formulas, x >= 5, debug=debug, sat=sat)[0] == "unsat"


@each_host
def test_nested_applications_keep_their_names(sat):
    def term(rng, depth):
        if depth == 0 or rng.random() < 0.2:
            leaf = rng.choice([x, y, z, x + 1])
            return leaf, leaf
        (p, plain_p), (q, plain_q) = term(rng, depth - 1), term(rng, depth - 1)
        if rng.random() < 0.2:
            return f(p), f(plain_p)
        return greater(p, q), Ite(plain_p > plain_q, plain_p, plain_q)

    answers = Counter()
    for seed in range(15 * SCALE):
        rng = Random(seed)
        own, plain = Solver(extra_theories=[Max], check_models=True, sat=sat), Solver()
        for _ in range(4):
            (p, plain_p), (q, plain_q) = term(rng, 3), term(rng, 2)
            own.add(p < q), plain.add(plain_p < plain_q)
            answer = own.check()
            assert answer == plain.check(), seed
            answers[answer] += 1
    assert answers.keys() == {"sat", "unsat"}


def test_a_model_knows_the_meaning_everywhere_and_prints_what_was_used():
    model = solved(Max, Eq(x, 100), Eq(y, 7), greater(x, x) > 0)[1].model()
    assert model.tables[greater] == {(100, 100): 100}
    assert model.evaluate(greater(y, x + 1)) == 101


def test_a_model_of_an_owned_sort_is_printed():
    script = """(declare-sort Event 0) (declare-fun before (Event Event) Bool)
        (declare-const a Event) (declare-const b Event) (assert (before a b))
        (check-sat) (get-model)"""
    answer, model = run_script(script, Solver(extra_theories=[Order], check_models=True))
    assert answer == "sat" and "(as @Event1 Event)" in model


def slip(base, **methods):
    return type("Slip", (base,), methods)


def with_conflict(change):
    return slip(Order, conflict=lambda self: change(Order.conflict(self)))


SHAPES = [
    (slip(Max, check=lambda self, literals: True), "check returned True"),
    (slip(Max, check=lambda self, literals: False), "check returned False"),
    (slip(Max, check=lambda self, literals: list(literals)), "a list of conflicts"),
    (slip(Max, model=lambda self: None), "model returned None"),
    (slip(Max, tables=lambda self: {"max": {}}), "under that Function"),
    (slip(Order, backtrack=lambda self, count: None), "does backtrack take back"),
    (slip(Order, model=lambda self: dict.fromkeys(self.events, 0)), r"Element\(sort, n\)"),
    (slip(Order, model=lambda self: {"a": 0}), "keys are variables"),
    (with_conflict(lambda found: found or []), "If there is no conflict, return None"),
    (with_conflict(lambda found: found and [found]), "one conflict"),
    (with_conflict(lambda found: found and [-literal for literal in found]), "is the sign wrong"),
]
CLAIMS = [
    (slip(Max, lemma=lambda self, call, u, v: And(call > u, call >= v)), "send_lemma"),
    (slip(Max, check=lambda self, literals: None), "model"),
    (with_conflict(lambda found: found and found[1:]), "assume"),
    (slip(Order, tables=Theory.tables), "model"),
    (slip(Order, model=lambda self: {a: self.values()[a]}), "model"),
]


@pytest.mark.parametrize("debug", [False, True])
@pytest.mark.parametrize(("theory", "message"), SHAPES)
def test_a_result_of_the_wrong_shape_is_named_even_without_debug(theory, message, debug):
    with pytest.raises(UnsoundTheory, match=message) as raised:
        solved(theory, check_models=True, debug=debug)
    assert raised.value.theory == "Slip"


@pytest.mark.parametrize(("theory", "method"), CLAIMS)
def test_a_wrong_claim_about_owned_symbols_is_named(theory, method):
    with pytest.raises(UnsoundTheory) as raised:
        solved(theory, debug=True)
    assert (raised.value.theory, raised.value.method) == ("Slip", method)


def test_an_empty_conflict_is_no_unsat_in_a_theory_that_owns_nothing():
    theory = with_conflict(lambda found: found or [])
    theory.owns, theory.owns_sort = Theory.owns, Theory.owns_sort
    with pytest.raises(SmtlabError, match="empty conflict"):
        Solver(theory).check(*EVENTS)


def test_other_ways_to_pass_a_theory_are_explained():
    for wrong in (Max, [Max()]):
        with pytest.raises(SmtlabError, match="list of classes"):
            Solver(extra_theories=wrong)


def test_a_theory_that_is_stuck_is_named():
    weak = slip(Max, lemma=lambda self, call, u, v: And(call >= u, call >= v))
    answer, solver = solved(weak, greater(x, y) > x, greater(x, y) > y)
    assert (answer, solver.reason_unknown[:20]) == ("unknown", "Slip does not accept")
