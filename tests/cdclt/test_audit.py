"""The debug mode names each unsound theory. The mistakes are model-written."""

import pickle
import subprocess
import sys
from itertools import combinations, pairwise, permutations

import pytest

from smtlab import (
    BOOL,
    INT,
    And,
    Distinct,
    Eq,
    Function,
    Implies,
    IncrementalTheory,
    Ints,
    Le,
    Lt,
    Mod,
    Not,
    Or,
    Reals,
    SmtlabError,
    Solver,
    Sort,
    Theory,
    UnsoundTheory,
    Var,
    run_script,
)
from smtlab.cdclt.audit.refuter import Outcome, Refuter
from smtlab.model.model import Model
from smtlab.sat.hosts import HOSTS
from smtlab.solver.reference import reference
from smtlab.solver.second_opinions import by_reference
from smtlab.terms.theory_terms import Builtin
from smtlab.terms.walk import map_atoms

each_host = pytest.mark.parametrize("sat", HOSTS)
x, y, z = Ints("x y z")
r, s = Reals("r s")
f = Function("f", (INT,), INT)


class Bounds(IncrementalTheory):
    """A sound theory of the atoms `x <= n`, which each class below spoils in one place."""

    def __init__(self):
        self.atoms, self.assumed = {}, []

    def register(self, literal, atom):
        self.atoms[literal] = atom.left, atom.right.value

    def clash(self, upper, lower):
        (a, at_most), (b, above) = self.atoms[upper], self.atoms[-lower]
        return a is b and at_most <= above

    def conflict(self, literals):
        pairs = ([p, q] for p in literals for q in literals if p > 0 > q)
        return next((pair for pair in pairs if self.clash(*pair)), None)

    def assume(self, literal):
        self.assumed.append(literal)
        return self.conflict(self.assumed)

    def backtrack(self, count):
        del self.assumed[count:]

    def implied(self, literal):
        return [other for other in self.atoms if literal > 0 and self.clash(literal, -other)]

    def propagate(self):
        return [other for literal in self.assumed for other in self.implied(literal)]

    def explain(self, literal, count):
        return [next(own for own in self.assumed[:count] if literal in self.implied(own))]

    def model(self):
        uppers = sorted((self.atoms[p] for p in self.assumed if p > 0), key=lambda b: -b[1])
        return {var: 100 for var, _ in self.atoms.values()} | dict(uppers)


class MixesVariables(Bounds):
    def clash(self, upper, lower):
        return self.atoms[upper][1] <= self.atoms[-lower][1]


class OffByOne(Bounds):
    def conflict(self, literals):
        pairs = ([p, q] for p in literals for q in literals if p > 0 > q)
        return next((c for c in pairs if self.atoms[c[0]][1] <= self.atoms[-c[1]][1] + 1), None)


class DropsALiteral(Bounds):
    def conflict(self, literals):
        found = super().conflict(literals)
        return found and found[:1]


class EmptyForNone(Bounds):
    def conflict(self, literals):
        return super().conflict(literals) or []


class ForgetsToBacktrack(Bounds):
    def backtrack(self, count):
        pass

    def propagate(self):
        return []


class SettlesOnAnyTwo(Bounds):
    def settle(self):
        return self.assumed[:2] if len(self.assumed) > 1 else None


class PropagatesDownwards(Bounds):
    def implied(self, literal):
        return [other for other in self.atoms if literal > 0 and self.clash(other, -literal)]


class ExplainsWithNothing(Bounds):
    def explain(self, literal, count):
        return []


class ConverseClauses(Bounds):
    def lemmas(self):
        return ([p, -q] for p in self.atoms for q in self.implied(p))


class SplitsWithAGap(Bounds):
    def splits(self):
        low, high = self.fresh(), self.fresh()
        self.record_atom(low, x <= 1)
        self.record_atom(high, x >= 3)
        return [[low, high]]

    def start(self, setting):
        self.fresh = setting.fresh


class ModelOfZeros(Bounds):
    def model(self):
        return {}


class OverlooksConflicts(Bounds):
    def conflict(self, literals):
        return None

    def propagate(self):
        return []


class LosesStrictness(Bounds):
    def preprocess(self, formulas):
        return map_atoms(formulas, lambda atom: Le(*atom.args) if type(atom) is Lt else atom)


class AddsAFact(Bounds):
    def preprocess(self, formulas):
        return [*formulas, x <= 7]


class RefutesAll(Theory):
    """Whatever it is asked is a conflict."""

    interpreted_symbols = ()

    def register(self, literal, atom):
        pass

    def check(self, literals):
        return [list(literals)]

    def model(self):
        return {}


class RealsAsIntegers(reference("idl").IncrementalDifferences):
    def assume(self, literal):
        super().assume(literal)
        assumed = [self.literals[edge] for edge in self.network.edges]
        return assumed if len(assumed) == 2 else None


CHAIN = Ints(" ".join(f"c{n}" for n in range(14)))
ZERO_CYCLE = [b - a <= 17 * n for n, (a, b) in enumerate(pairwise(CHAIN))]
ZERO_CYCLE.append(CHAIN[0] - CHAIN[-1] <= -17 * sum(range(13)))
EITHER = [Or(x <= 1, x <= 2), Or(Not(x <= 5), y <= 0), Or(Not(x <= 5), Not(y <= 0))]
UNSOUND = [
    (RefutesAll, "check", ZERO_CYCLE),
    (MixesVariables, "assume", [x <= 3, Not(y <= 5)]),
    (OffByOne, "assume", [x <= 1000, Not(x <= 999)]),
    (DropsALiteral, "assume", [x <= 3, Not(x <= 5)]),
    (EmptyForNone, "assume", [x <= 3]),
    (RealsAsIntegers, "assume", [r - s < 1, s - r < 0]),
    (SettlesOnAnyTwo, "settle", [x <= 3, y <= 5]),
    (PropagatesDownwards, "propagate", [x <= 5, Or(Not(x <= 3), y <= 0)]),
    (ExplainsWithNothing, "explain", [x <= 1, Or(Not(x <= 5), y <= 0, z <= 0)]),
    (ConverseClauses, "lemmas", [x <= 5, Or(Not(x <= 3), y <= 0)]),
    (SplitsWithAGap, "splits", [x <= 5]),
    (LosesStrictness, "preprocess", [Or(x < 5, y <= 0)]),
    (AddsAFact, "preprocess", [Not(x <= 9)]),
    (ModelOfZeros, "model", [Not(x <= 3)]),
    (OverlooksConflicts, "model", [x <= 3, Not(x <= 5)]),
]


def caught(run):
    """The error, whose assignment must do what it says."""
    with pytest.raises(SmtlabError) as raised:
        run()
    error = raised.value.__cause__ or raised.value
    assert isinstance(error, UnsoundTheory)
    assert str(error).startswith(f"{error.theory}.{error.method} ")
    for formula in error.formulas:
        assert error.assignment.evaluate(formula) is (error.method != "model")
    return error


@each_host
@pytest.mark.parametrize("debug", [True, "values"])
@pytest.mark.parametrize(("theory", "method", "formulas"), UNSOUND)
def test_an_unsound_theory_is_named(theory, method, formulas, debug, sat):
    solver = Solver(theory, debug=debug, sat=sat)
    solver.add(*formulas)
    error = caught(solver.check)
    assert (error.theory, error.method) == (theory.__name__, method)
    assert error.assignment is not None or theory is EmptyForNone


@each_host
def test_the_theory_that_they_spoil_is_not(sat):
    for _, _, formulas in UNSOUND[1:5] + UNSOUND[6:11]:
        solver = Solver(Bounds, debug=True, sat=sat)
        assert solver.check(*formulas) == Solver().check(*formulas)
        assert solver.statistics.claims_proved == solver.statistics.claims_audited > 0
        assert solver.statistics.claims_not_audited == 0


class ExplainsOnce(Bounds):
    def propagate(self):
        new = {other: [own] for own in self.assumed[-1:] for other in self.implied(own)}
        self.reasons = getattr(self, "reasons", {}) | new
        return list(new)

    def explain(self, literal, count):
        return self.reasons.pop(literal, [])


@each_host
def test_an_explanation_is_not_used_up(sat):
    solver = Solver(ExplainsOnce, debug="values", sat=sat)
    solver.add(Or(Not(x <= 5), Not(y <= 5)))
    assert solver.check(x <= 1, y <= 1) == "unsat"
    assert solver.statistics.theory_explanations > 0


@each_host
def test_the_search_and_its_recording_are_the_same(sat):
    times = Ints("t0 t1 t2 t3")
    formulas = [Or(a - b >= 3, b - a >= 3) for a, b in combinations(times, 2)]
    formulas += [a - b <= 8 for a, b in permutations(times, 2)]
    runs = []
    for debug in (False, True):
        solver = Solver(debug=debug, sat=sat, record=True)
        assert solver.check(*formulas) == "unsat"
        runs.append([event.kind for event in solver.recorder.events])
    assert runs[0] == runs[1]
    assert solver.statistics.theory_propagations > 0


def test_the_message_has_the_literals_and_the_assignment():
    error = caught(lambda: Solver(OffByOne, debug=True).check(x <= 1000, Not(x <= 999)))
    assert str(error).splitlines()[:4] == [
        "OffByOne.assume reported a conflict, but its literals can all hold:",
        f"    {x <= 1000}",
        f"    {Not(x <= 999)}",
        "That is so for x = 1000.",
    ]
    assert str(pickle.loads(pickle.dumps(error))) == str(error)


SCRIPTS = {
    "functions": """(declare-sort U 0) (declare-fun g (U) U) (declare-fun p (U) Bool)
        (declare-const a U) (declare-const b U)
        (assert (and (= (g a) (g b)) (distinct a b) (p (g (g a))) (not (p b))))""",
    "arrays": """(declare-const a (Array Int Int)) (declare-const b (Array Int Int))
        (declare-const i Int) (declare-const j Int) (assert (= b (store a i 70)))
        (assert (and (distinct (select b j) (select a j)) (> (select a i) 90)))""",
    "bit-vectors": """(declare-const v (_ BitVec 32)) (declare-const w (_ BitVec 32))
        (assert (and (bvult (bvadd v #x00000001) v) (= w (bvnot v))))""",
    "datatypes": """(declare-datatype L ((nil) (cons (head Int) (tail L)))) (declare-const k L)
        (declare-const m L) (assert (and (= (tail k) m) (= (head k) 7) ((_ is cons) m)))""",
    "products": "(declare-const u Real) (assert (and (< (* u u) u) (> u 0)))",
}


@pytest.mark.parametrize("name", SCRIPTS)
def test_small_values_refute_a_conflict_in_each_theory(name):
    solver = Solver(RefutesAll, debug="values")
    assert caught(lambda: run_script(SCRIPTS[name] + "(check-sat)", solver)).method == "check"


@pytest.mark.parametrize("name", SCRIPTS)
def test_so_does_z3(name, monkeypatch):
    monkeypatch.setattr("smtlab.cdclt.audit.refuter.small_model", lambda *_: None)
    monkeypatch.setattr("smtlab.solver.second_opinions.by_reference", lambda _: Outcome.TESTED)
    solver = Solver(RefutesAll, debug=True)
    assert caught(lambda: run_script(SCRIPTS[name] + "(check-sat)", solver)).method == "check"


def test_the_reference_finds_what_small_values_miss(monkeypatch):
    monkeypatch.setitem(sys.modules, "z3", None)
    formulas = Eq(101 * x + 37 * y + z, 98765), Eq(x - 13 * y, 211), Eq(Mod(z, 97), 31), y > 77
    solver = Solver(RefutesAll, debug="values")
    assert solver.check(*formulas) == "unsat"
    assert (solver.statistics.claims_audited, solver.statistics.claims_proved) == (1, 0)
    assert caught(lambda: Solver(RefutesAll, debug=True).check(*formulas)).method == "check"


def test_under_a_time_limit_the_audit_sets_no_other(monkeypatch):
    limits = []

    def noting(seconds, function):
        limits.append(seconds)
        return function()

    monkeypatch.setattr("smtlab.solver.second_opinions.within", noting)
    assert Solver(Bounds, debug=True, timeout=600).check(x <= 3, Not(x <= 5)) == "unsat"
    assert set(limits) == {None}


def test_the_reference_gives_up_on_a_hard_claim(monkeypatch):
    pigeons = Ints("a b c d e")
    formulas = [Distinct(*pigeons), *(Or([Eq(p + x, n) for n in range(4)]) for p in pigeons)]
    assert by_reference(formulas) is Outcome.PROVED
    monkeypatch.setattr("smtlab.solver.second_opinions._MOST_EFFORT", 3)
    assert by_reference(formulas) is Outcome.NOT_AUDITED


def test_a_solver_is_not_taken_at_its_word():
    refuter = Refuter([lambda _: Model({x: 0})], lambda _: Model({x: 0}), {})
    assert refuter.counterexample([x > 0, x < 1]) is Outcome.TESTED
    assert refuter.own_counterexample([x > 0]) is Outcome.NOT_AUDITED


class CarelessArrays(Theory):
    """Its lemma lets a read pass a store, wherever that is."""

    def owns(self, term):
        return isinstance(term, Builtin)

    def owns_sort(self, sort):
        return sort.name == "Array"

    def register(self, literal, atom):
        read = atom.right
        if read.args[0].args:
            self.send_lemma(Eq(read, read.with_args([read.args[0].args[0], read.args[1]])))

    def check(self, literals):
        return None

    def model(self):
        return {}


@each_host
@pytest.mark.parametrize("debug", [True, "values"])
def test_a_lemma_of_an_extra_theory_is_audited(debug, sat):
    text = """(declare-const a (Array Int Int)) (declare-const i Int) (declare-const j Int)
        (assert (> (select (store a i 5) j) (+ i 1))) (check-sat)"""
    solver = Solver(debug=debug, sat=sat, extra_theories=[CarelessArrays])
    error = caught(lambda: run_script(text, solver))
    assert (error.theory, error.method) == ("CarelessArrays", "send_lemma")


class ShortRows(reference("simplex").Simplex):
    def settle(self):
        conflict = super().settle()
        return conflict and conflict[1:]


class Negative(reference("simplex").Simplex):
    def model(self):
        return {var: value - 50 for var, value in super().model().items()}


@each_host
@pytest.mark.parametrize("debug", [True, "values"])
@pytest.mark.parametrize(("member", "method"), [(ShortRows, "settle"), (Negative, "model")])
def test_a_member_is_named_in_a_resumed_search(member, method, debug, sat):
    made = []

    def combined():
        made.append(reference("combination").Combination(False, theories=[member(False, False)]))
        return made[-1]

    solver = Solver(combined, debug=debug, sat=sat)
    solver.add(Eq(f(x), f(y)))
    assert solver.check() == "sat"
    solver.add(f(x) + z <= 4, z >= 1, f(x) >= (9 if method == "settle" else 1))
    error = caught(solver.check)
    assert (error.theory, error.method, len(made)) == (member.__name__, method, 1)


@pytest.mark.parametrize(
    ("method", "result", "words"),
    [
        ("check", lambda literals: list(literals), "a list of conflicts, each a list of literals"),
        ("check", lambda literals: True, "returned True"),
        ("check", lambda literals: [[-literals[0]]], "is the sign wrong?"),
        ("assume", lambda literal: False, "None or one conflict"),
        ("assume", lambda literal: [[literal]], "A literal is an int"),
        ("assume", lambda literal: [x <= 3], "A literal is an int"),
        ("propagate", lambda: None, "returned None"),
        ("lemmas", lambda: [[77]], "77, which was never registered"),
        ("preprocess", lambda formulas: [x] * len(formulas), "a formula for each given one"),
        ("model", lambda: {"x": 3}, "whose keys are variables"),
        ("model", lambda: {x: 2.5}, "no exact value of Int"),
        ("tables", lambda: None, "a dict for each function"),
    ],
)
def test_a_result_of_the_wrong_shape_is_named(method, result, words):
    theory = type("Misshapen", (Bounds,), {method: staticmethod(result)})
    error = caught(lambda: Solver(theory, debug="values").check(x <= 3))
    assert (error.theory, error.method, error.assignment) == ("Misshapen", method, None)
    assert words in str(error)


@each_host
def test_a_stale_literal_is_named(sat):
    solver = Solver(ForgetsToBacktrack, debug="values", sat=sat)
    assert "which is not assumed" in str(caught(lambda: solver.check(*EITHER)))


class Doubtful(RefutesAll):
    doubt = "it is a guess"


class Odd(RefutesAll):
    """It reads `odd` as the name says, and sees only conflicts that rest on that."""

    interpreted_symbols = None
    function = Function("odd", (INT,), BOOL)


class OwnsOdd(Odd):
    def owns(self, term):
        return term.payload == self.function


class OneColour(Odd):
    sort = Sort("Colour")

    def owns_sort(self, sort):
        return sort == self.sort


class Commutative(RefutesAll):
    function = Function("plus", (INT, INT), INT)
    interpreted_symbols = (function,)

    def owns(self, term):
        return True


class ReliesOnFacts(Bounds):
    def start(self, setting):
        self.facts = setting.facts

    def lemmas(self):
        return [[other] for fact in self.facts for other in self.implied(fact)]


class ReliesOnDefinitions(Bounds):
    """Its clause follows from the definition of its new variable."""

    def preprocess(self, formulas):
        self.same = Var.fresh("same")
        return [*formulas, Or(self.same <= 0, self.same <= 1)]

    def lemmas(self):
        return [[literal] for literal, atom in self.atoms.items() if atom == (self.same, 1)]


class HasAWitness(Bounds):
    def start(self, setting):
        witness = Var.fresh("witness")
        self.send_lemma(Implies(x <= 3, witness <= 3))
        self.send_lemma(witness <= 9)


class HasNoModel(Bounds):
    def model(self):
        raise NotImplementedError


class UsesFreshVariables(Bounds):
    def start(self, setting):
        self.own = setting.fresh()

    def lemmas(self):
        return [[self.own]]


plus = Commutative.function


@pytest.mark.parametrize(
    ("theory", "formula", "answer", "is_all_audited"),
    [
        (Doubtful, x <= 3, "unknown", False),
        (Odd, Odd.function(2), "unsat", False),
        (OwnsOdd, Odd.function(2), "unsat", True),
        (OneColour, Distinct(Var("a", OneColour.sort), Var("b", OneColour.sort)), "unsat", True),
        (Commutative, Distinct(plus(x, y), plus(y, x)), "unsat", True),
        (RefutesAll, Eq(Mod(x, 0), x), "unsat", False),
        (RefutesAll, And(Eq(Mod(x, y), x), Eq(y, 0)), "unsat", True),
        (ReliesOnFacts, And(x <= 3, Or(x <= 5, y <= 0)), "sat", True),
        (ReliesOnDefinitions, x <= 3, "sat", True),
        (HasAWitness, x <= 3, "sat", False),
        (HasNoModel, x <= 3, "sat", False),
        (UsesFreshVariables, x <= 3, "sat", False),
    ],
)
def test_what_the_kit_cannot_refute_raises_no_alarm(theory, formula, answer, is_all_audited):
    solver = Solver(theory, debug=True)
    solver.add(formula)
    assert solver.check() == answer
    assert (solver.statistics.claims_not_audited == 0) == is_all_audited


def test_a_theory_that_owns_all_functions_leaves_them_uninterpreted():
    class Injective(reference("uf").CongruenceClosure):
        def check(self, literals):
            return [list(literals)]

    solver = Solver(Injective, debug="values")
    error = caught(lambda: run_script(SCRIPTS["functions"] + "(check-sat)", solver))
    assert (error.theory, error.method) == ("Injective", "check")


def loaded_after(statements):
    program = f"""if True:
        import sys
        from smtlab import Ints, SmallValues, Solver
        x, y = Ints("x y")
        {statements}
        print(*sys.modules)"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_without_debug_nothing_of_it_is_loaded():
    modules = loaded_after("Solver().check(x < y, y < x)")
    assert not [name for name in modules if "audit" in name or "opinion" in name or name == "z3"]
    assert "claims_audited" not in Solver().statistics.as_dict()


def test_a_worker_reaches_no_other_solver():
    watch = "from smtlab.runner import libraries; libraries.watch()"
    modules = loaded_after(f"{watch}; Solver(SmallValues, debug=True).check(x < y, y < x)")
    assert "smtlab.cdclt.audit.search" in modules
    assert not [name for name in modules if "_smtlab_reference" in name or name == "z3"]
