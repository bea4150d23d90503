"""Breaking symmetries between constants (Déharbe et al., CADE 2011).

Suppose that every permutation of some constants leaves the assertions as they are, and that a term
must equal one of these constants. If there is a model, there is one in which the term equals a
constant that was used already, or the first that was not. The search may skip the rest.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from ...terms.sorts import BOOL
from ...terms.terms import And, Distinct, Eq, Or, Term, Var, Xor
from ...terms.walk import conjuncts, disjuncts, subterms
from .pipeline import Pass

# How many groups of constants are tested for symmetry. Each test reads all the assertions.
MOST_GROUPS = 3


class BreakSymmetries(Pass):
    """A model of the result is one of the input, so there is nothing to repair."""

    name = "symmetry breaking"
    keeps_consequences = False

    def simplified(self, assertions: list[Term]) -> list[Term]:
        return assertions + symmetry_breakers(assertions)


def domain_constraints(assertions: Sequence[Term]) -> dict[frozenset[Term], dict[Term, None]]:
    """For each group of constants {c, d, …}, the terms t with a conjunct `t = c or t = d or …`.

    The inner dicts serve as sets that keep their order.
    """
    confined: dict[frozenset[Term], dict[Term, None]] = {}
    for part in conjuncts(*assertions):
        if isinstance(part, Or) and (found := _domain_constraint(disjuncts(part))):
            confined.setdefault(found[1], {})[found[0]] = None
    return confined


def symmetry_breakers(assertions: list[Term]) -> list[Term]:
    """Clauses such that the assertions are satisfiable with them if and only if without.

    They do not follow from the assertions: they rule out models that have a symmetric copy.
    """
    confined = domain_constraints(assertions)
    added: list[Term] = []
    for group in sorted(confined, key=lambda g: -len(g) * len(confined[g]))[:MOST_GROUPS]:
        form = _NormalForm(And([*assertions, *added]))
        constants = [term for term in form.parts if term in group]
        # One swap and one rotation generate all permutations.
        swap = dict(zip(constants[:2], constants[1::-1], strict=True))
        rotation = dict(zip(constants, [*constants[1:], constants[0]], strict=True))
        if form.fingerprint({}) == form.fingerprint(swap) == form.fingerprint(rotation):
            added += _breaking_clauses(list(confined[group]), constants, form.uses())
    return added


def _domain_constraint(cases: list[Term]) -> tuple[Term, frozenset[Term]] | None:
    """`t` and the constants, if the cases are `t = c`, `t = d`, and so on. Otherwise None."""
    if len(cases) > 1 and all(isinstance(c, Eq) and c.left.sort != BOOL for c in cases):
        for term in cases[0].args:
            equations = (case.args for case in cases if term in case.args)
            others = [right if left is term else left for left, right in equations]
            if len(others) == len(cases) and all(isinstance(c, Var) for c in others):
                is_choice = term not in others and len(set(others)) > 1
                return (term, frozenset(others)) if is_choice else None
    return None


def _breaking_clauses(
    terms: list[Term], constants: list[Term], uses: Counter[Term]
) -> Iterator[Term]:
    """For one term after another: it equals a constant used so far, or the first unused one.

    The assertions must be symmetric in the constants, and force each term to equal one of them. A
    constant inside a term counts as used, so the terms that use up the fewest go first. Of those,
    variables go first: an application may have one value anyway, and would waste its turn.
    """
    inside = {term: set(constants).intersection(subterms([term])) for term in terms}
    used: set[Term] = set()
    while inside:
        term = min(inside, key=lambda t: (len(inside[t] - used), bool(t.args), -uses[t]))
        used |= inside.pop(term)
        unused = [constant for constant in constants if constant not in used]
        if len(unused) < 2:
            return
        used.add(unused[0])
        yield Or([Eq(term, constant) for constant in constants if constant in used])


class _NormalForm:
    """A formula up to the nesting of `and` and `or`, and the order of commutative arguments."""

    def __init__(self, formula: Term) -> None:
        """Flatten the nested conjunctions and disjunctions of the formula."""
        # A number for each subterm that `fingerprint` has met, under any renaming.
        self._numbers: dict[object, int] = {}
        parts: dict[Term, list[Term]] = {}
        pending = [formula]
        while pending:
            if (term := pending.pop()) not in parts:
                flatten = conjuncts if isinstance(term, And) else disjuncts
                parts[term] = flatten(term) if isinstance(term, (And, Or)) else list(term.args)
                pending += parts[term]
        # The flattened arguments of each subterm. A term comes after its arguments.
        self.parts = {term: parts[term] for term in subterms([formula]) if term in parts}

    def uses(self) -> Counter[Term]:
        """How often each term occurs as an argument."""
        return Counter(part for parts in self.parts.values() for part in parts)

    def fingerprint(self, renaming: Mapping[Term, Term]) -> int:
        """A number that two renamings of constants share only if they give equivalent formulas."""
        numbers, number = self._numbers, dict[Term, int]()
        for term, parts in self.parts.items():
            inner = [number[part] for part in parts]
            if isinstance(term, (And, Or, Eq, Distinct, Xor)):
                inner.sort()
            key = (type(term), term.payload, *inner) if parts else renaming.get(term, term)
            number[term] = last = numbers.setdefault(key, len(numbers))
        return last
