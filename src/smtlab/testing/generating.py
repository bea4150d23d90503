"""Generates scripts whose atoms have the shapes of some samples.

Each script starts from a random model. Bounds are put where that model just meets or just misses
them, since that is where `<` and `<=` differ. If all formulas are made true in it, the script is
known to be satisfiable. A few false ones give a script that is barely satisfiable, or barely not.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from fractions import Fraction
from itertools import pairwise
from random import Random
from typing import NamedTuple

from ..arith.linear_atoms import LinearAtom
from ..model.model import ComputedTable, Meanings, Model
from ..terms.sorts import ARRAYS, BITS, BOOL, INT, REAL, Sort
from ..terms.terms import (
    Comparison,
    Eq,
    Function,
    Implies,
    Ite,
    Not,
    Num,
    Or,
    Quotient,
    Term,
    Var,
    Xor,
)
from ..terms.theory_terms import Constant
from ..terms.unsupported import Unsupported
from ..terms.walk import substitute, subterms, variables
from .planting import RandomValues
from .shapes import Shapes, is_call, is_coefficient_of, is_variable
from .steps import CHECK, POP, PUSH, Step

_CHAIN_LENGTHS = (2, 3, 4, 5, 6, 8, 12, 30, 60, 110)
# Floats cannot tell its neighbours apart, and it does not fit a machine word.
HUGE = 2**70
_DEEPEST_CALL = 3
# How many atoms are tried for one link of a chain.
_TRIES = 24
# These stand for an atom's bound, until that is chosen.
_BOUNDS = {sort: Var.fresh("bound", sort) for sort in (INT, REAL)}


class Generated(NamedTuple):
    """`chain` is the length of the script's chain of atoms, or 0 if it has none."""

    steps: list[Step]
    planted: Model
    chain: int


def generate(shapes: Shapes, rng: Random, meanings: Meanings, is_small: bool = False) -> Generated:
    """`meanings` are the functions that the model must not choose at random."""
    chain = 0
    if rng.random() < 0.25 and not shapes.has_products:
        chain = rng.choice(_CHAIN_LENGTHS[: 6 if is_small else None])
    script = _Script(shapes, rng, meanings, chain)
    count = rng.randint(2, 7 if is_small or shapes.has_products else 16)
    formulas = script.chain() if chain else []
    is_chain = bool(formulas)
    if not is_chain and not shapes.has_products and rng.random() < 0.3:
        formulas = script.clauses(2 * count + 2)
    else:
        formulas += script.formulas(count // 4 if is_chain else count)
    if rng.random() < 0.7:
        rng.shuffle(formulas)
    return Generated(list(script.steps(formulas)), script.planted, chain if is_chain else 0)


def _letters(sorts: list[Sort]) -> dict[Sort, str]:
    """With which the names of each sort's variables begin."""
    spare = iter("uvwabcdeghijklmnost")
    usual = {BOOL: "q", INT: "x", REAL: "r" if INT in sorts else "x"}
    return {sort: usual.get(sort) or next(spare, f"s{n}_") for n, sort in enumerate(sorts)}


class _Script:
    """The choices that hold for one whole script."""

    def __init__(self, shapes: Shapes, rng: Random, meanings: Meanings, chain: int) -> None:
        self._shapes, self._rng, self._chain = shapes, rng, chain
        # A few shapes at a time, so that their atoms have something to do with one another.
        count = min(len(shapes.atoms), rng.choice([1, 2, 3, 5, 8, 20]))
        self._samples = rng.sample(shapes.atoms, count)
        is_huge = rng.random() < 0.08 and not shapes.has_products and not meanings
        spread = rng.choice([0, 0, 1, 3, 9] if chain else [1, 1, 2, 3, 9])
        self._values = values = RandomValues(rng, spread, HUGE if is_huge else 0)
        self._variables = self._declare(2 if shapes.has_products else rng.randint(2, 5))
        tables = {f: ComputedTable(f, meanings.get(f) or self._random(f)) for f in shapes.functions}
        every = [x for own in self._variables.values() for x in own]
        self.planted = Model({x: values.of(x.sort) for x in every}, tables)
        self._calls: dict[Hashable, list[Term]] = {}
        self._atoms: list[Term] = []

    def _declare(self, count: int) -> dict[Sort, list[Var]]:
        taken = {function.name for function in self._shapes.functions}
        found = {}
        for sort, letter in _letters(list(dict.fromkeys([*self._shapes.sorts, BOOL]))).items():
            size = 2 if sort == BOOL or sort.origin == ARRAYS else count
            names = (f"{letter}{n}" for n in range(max(size, self._chain + 1)))
            found[sort] = [Var(f"{name}_" if name in taken else name, sort) for name in names]
        self._count = count
        return found

    def _random(self, function: Function) -> Callable[..., object]:
        return lambda *_: self._values.of(function.sort)

    def _variable(self, sort: Sort, others: list[Term]) -> Term:
        """Seldom one that the atom has already."""
        pool = self._variables[sort][: self._count]
        unused = [x for x in pool if x not in others]
        return self._rng.choice(unused if unused and self._rng.random() < 0.95 else pool)

    def _term(self, sample: Term, names: dict[Term, Term], depth: int = 0) -> Term:
        """`names` has the variable for each of the sample's. `depth` counts the calls around it."""
        rng = self._rng
        if is_variable(sample):
            if sample not in names:
                names[sample] = self._variable(sample.sort, list(names.values()))
            return names[sample]
        if type(sample) is Num:
            bound = _BOUNDS[sample.sort]
            if depth == 0 and bound not in names:
                names[bound] = sample
                return bound
            return Num(rng.randint(-2, 3), sample.sort)
        if type(sample) is Constant and sample.sort.origin == BITS:
            return Constant(self._values.of(sample.sort), sample.sort)
        if is_call(sample) and sample.args:
            return self._call(sample, names, depth)
        args = [
            arg if is_coefficient_of(sample, position) else self._term(arg, names, depth)
            for position, arg in enumerate(sample.args)
        ]
        return sample.with_args(args) if args else sample

    def _call(self, sample: Term, names: dict[Term, Term], depth: int) -> Term:
        """Often one that the script has already. An argument may be that of another sample."""
        rng, earlier = self._rng, self._calls.setdefault(sample.payload, [])
        is_link = any(x in names for x in variables(sample)) and self._chain
        if earlier and not is_link and rng.random() < 0.4:
            return rng.choice(earlier)
        args = []
        for position, arg in enumerate(sample.args):
            may_vary = depth < _DEEPEST_CALL - 1 and not is_link and rng.random() < 0.3
            other = (
                rng.choice(self._shapes.arguments[sample.payload, position]) if may_vary else arg
            )
            args.append(self._term(other, names, depth + 1))
        earlier.append(call := sample.with_args(args))
        return call

    def _variants(self, sample: Term, names: dict[Term, Term]) -> list[Term]:
        """One atom with several bounds: first the one that the model meets, then its neighbours."""
        atom = self._term(sample, names)
        open_bounds = [bound for bound in _BOUNDS.values() if bound in names]
        if not open_bounds:
            return [atom]

        def with_bound(number: Fraction | int) -> Term:
            return substitute(atom, {b: Num(number, b.sort) for b in open_bounds})

        meeting: Fraction | int = self._rng.randint(-3, 3)
        if isinstance(atom, Comparison) and atom.args[0].sort in (INT, REAL):
            at_0, at_1 = (self._gap(with_bound(number)) for number in (0, 1))
            if at_0 != at_1:
                meeting = Fraction(at_0) / (at_0 - at_1)
        # A fraction that is written as a division keeps its integers.
        is_division = any(type(term) is Quotient for term in subterms([sample]))
        has_fractions = _BOUNDS[INT] not in open_bounds and not is_division
        meeting = Fraction(round(2 * meeting), 2) if has_fractions else round(meeting)
        return [with_bound(meeting + shift) for shift in (0, *self._rng.sample([1, -1], 2))]

    def _gap(self, comparison: Term) -> Fraction:
        left, right = map(self.planted.evaluate, comparison.args[:2])
        return Fraction(left - right)

    def _atom(self) -> Term:
        """Atoms recur, so that the SAT solver has to choose."""
        rng = self._rng
        if self._atoms and rng.random() < 0.25:
            return rng.choice(self._atoms)
        self._atoms.append(atom := rng.choice(self._variants(rng.choice(self._samples), {})))
        return atom

    def _literal(self) -> Term:
        rng = self._rng
        atom = rng.choice(self._variables[BOOL][:2]) if rng.random() < 0.05 else self._atom()
        return atom if rng.random() < 0.65 else Not(atom)

    def _having_truth(self, formula: Term, truth: bool) -> Term:
        if bool(self.planted.evaluate(formula)) == truth:
            return formula
        return formula.args[0] if type(formula) is Not else Not(formula)

    def formulas(self, count: int) -> list[Term]:
        rng, found = self._rng, []
        share_false, share_units = rng.choice([0, 0, 0.15, 0.5]), rng.choice([0.2, 0.6, 0.9])
        for _ in range(count):
            truth = rng.random() >= share_false
            if rng.random() < share_units:
                found.append(self._having_truth(self._literal(), truth))
            elif rng.random() < 0.8:
                found.append(self._clause(rng.choice([2, 2, 3]), truth))
            else:
                connective = rng.choice([Implies, Xor, Eq, Ite])
                args = [self._literal() for _ in range(3 if connective is Ite else 2)]
                found.append(self._having_truth(connective(*args), truth))
        return found

    def clauses(self, count: int) -> list[Term]:
        """Many choices among few variables, so that the search has to backtrack."""
        self._count = min(self._count, 3 + count // 16)
        is_planted = self._rng.random() < 0.5
        return [self._clause(2, is_planted) for _ in range(count)]

    def _clause(self, width: int, must_hold: bool) -> Term:
        cases = [self._literal() for _ in range(width)]
        if must_hold and not any(map(self.planted.evaluate, cases)):
            at = self._rng.randrange(width)
            cases[at] = self._having_truth(cases[at], True)
        return Or(cases)

    def chain(self) -> list[Term]:
        """A ring of atoms, each over one variable and the next. The last may be false."""
        rng = self._rng
        able = [(one, *pair) for one in self._shapes.atoms if (pair := _two_alike(one))]
        if not able:
            return []
        first = rng.choice(able)
        able = [link for link in able if link[1].sort == first[1].sort]
        kinds = [first, *rng.choices(able, k=rng.choice([0, 1, 3]))]
        ring = self._variables[first[1].sort][: self._chain + 1]
        links: list[Term] = []
        is_broken = rng.random() < 0.7
        for this, following in pairwise([*ring, ring[0]]):
            is_last = following is ring[0]
            neighbours = [(this, links[-1])] if links else []
            neighbours += [(following, links[0])] if is_last else []
            truth = not (is_last and is_broken)
            tries = (self._link(rng.choice(kinds), this, following, truth) for _ in range(_TRIES))
            links.append(self._best_link(tries, neighbours))
        return links

    def _link(self, kind: tuple[Term, Term, Term], one: Term, other: Term, truth: bool) -> Term:
        """An atom or its negation, which just barely has this truth value."""
        sample, x, y = kind
        names = dict(zip(self._rng.sample([x, y], 2), [one, other], strict=True))
        variants = self._variants(sample, names)
        if len(variants) > 1 and self._rng.random() < 0.5:
            variants = [Not(atom) for atom in variants]
        fitting = (atom for atom in variants if bool(self.planted.evaluate(atom)) == truth)
        return self._having_truth(next(fitting, variants[0]), truth)

    def _best_link(self, tries: Iterator[Term], neighbours: list[tuple[Var, Term]]) -> Term:
        """Linear links contradict one another only if each variable cancels, and none has slack."""
        scored: list[tuple[int, int, Term]] = []
        for link in tries:
            try:
                own = LinearAtom.of(link)
                signs = [
                    (x, LinearAtom.of(other).coefficients.get(x, 0)) for x, other in neighbours
                ]
            except Unsupported:
                return link
            total = sum(a * self.planted[x] for x, a in own.coefficients.items())
            is_integral = all(x.sort == INT for x in own.coefficients)
            slack = own.bound - total - int(is_integral and own.relation == "<")
            flaws = sum(
                own.coefficients.get(x, 0) * a >= 0 for x, a in signs if own.relation != "="
            )
            flaws += int(slack > 0 or own.relation == "!=")
            if flaws == 0:
                return link
            scored.append((flaws, len(scored), link))
        return min(scored)[2]

    def steps(self, formulas: list[Term]) -> Iterator[Step]:
        """Half of the scripts have scopes, named assertions, and several checks."""
        rng, depth = self._rng, 0
        is_dialogue = rng.random() < 0.5
        rate = min(0.3, 3 / len(formulas))
        for serial, formula in enumerate(formulas):
            if is_dialogue and rng.random() < rate:
                depth += 1
                yield PUSH
            has_name = is_dialogue and rng.random() < 0.15
            yield Step("assert", (formula,), f"named{serial}" if has_name else None)
            if is_dialogue and rng.random() < rate:
                assumed = [self._literal() for _ in range(rng.choice([0, 1, 2]))]
                yield Step("check", tuple(dict.fromkeys(assumed)))
                if depth and rng.random() < 0.7:
                    depth -= 1
                    yield POP
        yield CHECK


def _two_alike(atom: Term) -> tuple[Term, Term] | None:
    """Two of its variables that have one sort."""
    first: dict[Sort, Term] = {}
    for variable in filter(is_variable, variables(atom)):
        if first.setdefault(variable.sort, variable) is not variable:
            return first[variable.sort], variable
    return None
