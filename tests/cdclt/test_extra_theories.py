"""Theories that the kit knows nothing of, combined with its own. They are model-written."""

from collections import Counter
from itertools import product

import pytest

from smtlab import (
    BOOL,
    INT,
    Distinct,
    Eq,
    Function,
    Implies,
    Ints,
    Mod,
    Not,
    Or,
    SmallValues,
    SmtlabError,
    Solver,
    Sort,
    Theory,
    Var,
    subterms,
)
from smtlab.model.values import Array, Element
from smtlab.sat.hosts import HOSTS
from smtlab.solver.reference import reference
from smtlab.terms.sorts import ARRAYS
from smtlab.terms.theory_terms import Builtin
from support import SCALE
from support.confirming import confirm_script
from support.scripts import ScriptMaker

each_host = pytest.mark.parametrize("sat", HOSTS)
x, y = Ints("x y")


def read(array, index):
    function = Function("select", (array.sort, index.sort), array.sort.parameters[1])
    return Builtin(ARRAYS, function, array, index)


class EagerArrays(Theory):
    """It reads every array at every index, and leaves equal indices to lemmas on demand."""

    def __init__(self):
        self.arrays, self.indices, self.equations, self.reads = {}, {}, {}, {}
        self.sent = set()

    def owns(self, term):
        return isinstance(term, Builtin) and term.role == ARRAYS

    def owns_sort(self, sort):
        return sort.origin == ARRAYS

    def share(self, variable):
        self.arrays[variable] = None

    def register(self, literal, atom):
        for term in subterms([atom]):
            if self.owns_sort(term.sort):
                self.arrays[term] = None
            if self.owns(term):
                self.indices[term.args[1]] = None
        if not isinstance(atom, Eq):
            self.reads[atom] = literal
        elif self.owns_sort(atom.left.sort):
            self.equations[atom] = witness = Var.fresh("witness", INT)
            self.indices[witness] = None
        else:
            self.reads[atom.right] = atom.left

    def axioms(self):
        for equation, witness in self.equations.items():
            yield Or(equation, Not(Eq(*(read(side, witness) for side in equation.args))))
            for i in self.indices:
                yield Implies(equation, Eq(*(read(side, i) for side in equation.args)))
        for array in self.arrays:
            for i in self.indices:
                element = read(array, i)
                if element not in self.reads:
                    any_question = Eq(element, Var("any element", element.sort))
                    yield Or(any_question, Not(any_question))
                if array.args:
                    before, at, new = array.args
                    yield Implies(Eq(i, at), Eq(element, new))
                    yield Or(Eq(i, at), Eq(element, read(before, i)))

    def element(self, term):
        name = self.reads[term]
        return name in self.true if term.sort == BOOL else self.value_of(name)

    def clashes(self):
        for array in self.arrays:
            first = {}
            for i in self.indices:
                j = first.setdefault(self.value_of(i), i)
                if self.element(read(array, i)) != self.element(read(array, j)):
                    yield Implies(Eq(i, j), Eq(read(array, i), read(array, j)))

    def check(self, literals):
        self.true = set(literals)
        new = [axiom for axiom in self.axioms() if axiom not in self.sent]
        self.sent.update(new)
        for lemma in new or list(self.clashes()):
            self.send_lemma(lemma)

    def model(self):
        def entries(array):
            return {self.value_of(i): self.element(read(array, i)) for i in self.indices}

        return {
            array: Array(False if array.sort.parameters[1] == BOOL else 0, entries(array))
            for array in self.arrays
            if isinstance(array, Var)
        }


class ArrayScriptMaker(ScriptMaker):
    """Arrays of integers and of Booleans, a function on arrays, and one on integers."""

    def preamble(self):
        self.ints, self.offset, self.spread = self.ints[:3], 0, 2
        arrays = ["a () (Array Int Int)", "b () (Array Int Int)", "s () (Array Int Bool)"]
        functions = ["g (Int) Int", "size ((Array Int Int)) Int", "at (Int) (Array Int Int)"]
        return [f"(declare-fun {one})" for one in (*arrays, *functions)]

    def array(self, depth):
        forms = [
            lambda: f"(store {self.array(depth - 1)} {self.term(0)} {self.term(depth - 1)})",
            lambda: f"(ite {self.atom(0)} a b)",
            lambda: f"(at {self.var()})",
        ]
        is_leaf = depth == 0 or self.rng.random() < 0.6
        return self.rng.choice("ab") if is_leaf else self.rng.choice(forms[:1] * 3 + forms)()

    def term(self, depth):
        forms = [
            lambda: f"(select {self.array(depth - 1)} {self.term(depth - 1)})",
            lambda: f"(select {self.array(depth)} {self.var()})",
            lambda: f"(g {self.term(depth - 1)})",
            lambda: f"(size {self.array(0)})",
        ]
        leaf = self.rng.choice([self.var()] * 4 + ["1", f"(+ {self.var()} 1)"])
        return leaf if depth == 0 or self.rng.random() < 0.2 else self.rng.choice(forms)()

    def atom(self, depth=1):
        op = self.rng.choice(["=", "distinct"])
        forms = [
            lambda: f"({self.rng.choice([op, '<'])} {self.term(depth)} {self.term(depth)})",
            lambda: f"({op} {self.array(depth)} {self.array(0)})",
            lambda: f"(select (store s {self.var()} {self.atom(0)}) {self.var()})",
        ]
        return self.rng.choice(forms[:1] * 5 + forms * depth)()


@pytest.mark.slow(keep=1)
@each_host
def test_arrays_with_functions_and_arithmetic_agree_with_z3(sat):
    answers = Counter()
    for seed in range(25 * SCALE):
        solver = Solver(check_models=True, sat=sat, extra_theories=[EagerArrays])
        answers.update(confirm_script(ArrayScriptMaker, seed, solver))
    assert answers.keys() == {"sat", "unsat"}


class Even(Theory):
    """The predicate `even`, by one lemma for each atom."""

    function = Function("even", (INT,), BOOL)

    def owns(self, term):
        return term.payload == self.function

    def register(self, literal, atom):
        self.send_lemma(Eq(atom, Eq(Mod(atom.args[0], 2), 0)))
        self.arguments = [*getattr(self, "arguments", ()), atom.args[0]]

    def check(self, literals):
        return None

    def model(self):
        return {}

    def tables(self):
        values = map(self.value_of, getattr(self, "arguments", ()))
        return {self.function: {(value,): value % 2 == 0 for value in values}}


@each_host
def test_a_theory_joins_when_a_later_assertion_needs_it(sat):
    f, even = Function("f", (INT,), INT), Even.function
    solver = Solver(check_models=True, sat=sat, extra_theories=[Even])
    solver.add(Eq(f(x), y + 1))
    assert solver.check() == "sat"
    assert "Even" not in solver.method
    solver.add(even(f(x)))
    assert solver.check(y > 4) == "sat"
    assert "Even" in solver.method and solver.model()[y] % 2 == 1
    assert solver.check(even(y)) == "unsat"


class Colours(Theory):
    """A declared sort that has just two values. It tries all ways to colour the variables."""

    sort = Sort("Colour")

    def __init__(self):
        self.atoms = {}

    def owns_sort(self, sort):
        return sort == self.sort

    def register(self, literal, atom):
        self.atoms[literal] = atom.args

    def check(self, literals):
        names = list(dict.fromkeys(side for sides in self.atoms.values() for side in sides))
        for colours in product([Element(self.sort, 0), Element(self.sort, 1)], repeat=len(names)):
            self.colour = colour = dict(zip(names, colours, strict=True))
            sides = ((self.atoms[abs(literal)], literal > 0) for literal in literals)
            if all((colour[a] == colour[b]) == holds for (a, b), holds in sides):
                return None
        return [list(literals)]

    def model(self):
        return self.colour


@each_host
def test_a_finite_sort_limits_a_function(sat):
    a, b, c = (Var(name, Colours.sort) for name in "abc")
    f = Function("f", (Colours.sort,), INT)
    solver = Solver(check_models=True, sat=sat, extra_theories=[Colours])
    assert solver.check(Not(Eq(a, b)), Not(Eq(b, c))) == "sat"
    assert solver.method.startswith("CDCL(T) with Colours,")
    assert solver.check(Distinct(a, b, c)) == "unsat"
    assert solver.check(f(a) < f(b), f(c) < f(b)) == "sat"
    assert solver.check(f(a) < f(b), f(b) < f(c)) == "unsat"


def test_a_theory_that_repeats_its_lemma_gets_no_sat():
    class Stubborn(Even):
        def check(self, literals):
            self.send_lemma(Or(x > 0, x <= 0))

    solver = Solver(extra_theories=[Stubborn])
    assert solver.check(Even.function(x)) == "unknown"
    assert "its lemmas say nothing new" in solver.reason_unknown


def test_what_cannot_be_combined_is_said():
    with pytest.raises(SmtlabError, match="SmallValues must be a Theory with owns or owns_sort"):
        Solver(extra_theories=[SmallValues]).check(x > 0)
    without = reference("choice").strongest(started=())
    with pytest.raises(SmtlabError, match="after lab 11"):
        Solver(lambda: without, extra_theories=[Even]).check(Even.function(x))
