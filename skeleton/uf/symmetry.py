"""Breaking symmetries between constants (Déharbe et al., CADE 2011). This file is given.

If swapping any two of some constants leaves the problem as it is, and a term must equal one of
them, then it may as well equal one that was used already, or the first that was not.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping

from smtlab import BOOL, And, Distinct, Eq, Or, Term, Var, Xor
from smtlab.terms.walk import conjuncts, disjuncts, subterms

MOST_GROUPS = 3


def choices(assertions: list[Term]) -> dict[frozenset[Term], dict[Term, None]]:
    """For each group of constants, the terms that are asserted to equal one of them."""
    confined: dict[frozenset[Term], dict[Term, None]] = {}
    for part in conjuncts(*assertions):
        if isinstance(part, Or) and (found := _choice(disjuncts(part))):
            confined.setdefault(found[1], {})[found[0]] = None
    return confined


def breakers(assertions: list[Term]) -> list[Term]:
    confined = choices(assertions)
    added: list[Term] = []
    for group in sorted(confined, key=lambda g: -len(g) * len(confined[g]))[:MOST_GROUPS]:
        shape = _Shape(And([*assertions, *added]))
        constants = [term for term in shape.parts if term in group]
        # One swap and one rotation generate all permutations.
        swap = dict(zip(constants[:2], constants[1::-1], strict=True))
        rotation = dict(zip(constants, [*constants[1:], constants[0]], strict=True))
        if shape.under({}) == shape.under(swap) == shape.under(rotation):
            added += _first_unused(list(confined[group]), constants, shape.uses())
    return added


def _choice(cases: list[Term]) -> tuple[Term, frozenset[Term]] | None:
    """`t` and the constants, if the cases are `t = c`, `t = d`, and so on."""
    if len(cases) > 1 and all(isinstance(c, Eq) and c.left.sort != BOOL for c in cases):
        for term in cases[0].args:
            others = [case.args[case.args[0] is term] for case in cases if term in case.args]
            if len(others) == len(cases) and all(isinstance(c, Var) for c in others):
                is_choice = term not in others and len(set(others)) > 1
                return (term, frozenset(others)) if is_choice else None
    return None


def _first_unused(terms: list[Term], constants: list[Term], uses: Counter[Term]) -> Iterator[Term]:
    inside = {term: set(constants).intersection(subterms([term])) for term in terms}
    used: set[Term] = set()
    while inside:
        term = min(inside, key=lambda t: (len(inside[t] - used), -uses[t]))
        used |= inside.pop(term)
        unused = [constant for constant in constants if constant not in used]
        if len(unused) < 2:
            return
        used.add(unused[0])
        yield Or([Eq(term, constant) for constant in constants if constant in used])


class _Shape:
    """A formula, without regard to the order or the nesting of `and`, `or` and `=`."""

    def __init__(self, formula: Term) -> None:
        self._numbers: dict[object, int] = {}
        parts: dict[Term, list[Term]] = {}
        pending = [formula]
        while pending:
            if (term := pending.pop()) not in parts:
                flatten = conjuncts if isinstance(term, And) else disjuncts
                parts[term] = flatten(term) if isinstance(term, (And, Or)) else list(term.args)
                pending += parts[term]
        # Arguments come first.
        self.parts = {term: parts[term] for term in subterms([formula]) if term in parts}

    def uses(self) -> Counter[Term]:
        return Counter(part for parts in self.parts.values() for part in parts)

    def under(self, renaming: Mapping[Term, Term]) -> int:
        """A number that is the same for two renamings only if they give the same formula."""
        numbers, number = self._numbers, dict[Term, int]()
        for term, parts in self.parts.items():
            inner = [number[part] for part in parts]
            if isinstance(term, (And, Or, Eq, Distinct, Xor)):
                inner.sort()
            key = (type(term), term.payload, *inner) if parts else renaming.get(term, term)
            number[term] = last = numbers.setdefault(key, len(numbers))
        return last
