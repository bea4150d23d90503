"""The shapes of some sample atoms. A generated atom has other variables and numbers."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from itertools import islice

from ..base.errors import PlainError
from ..terms.sorts import Sort
from ..terms.terms import ZERO, Apply, Div, Mod, Mul, Num, Quantifier, Quotient, Term, Var
from ..terms.theory_terms import Builtin
from ..terms.walk import atoms, subterms

# A sample with more subterms would make scripts that are slow to run, and hard to read.
LARGEST_ATOM = 40
_MOST_SHAPES = 400


def is_call(term: Term) -> bool:
    """Does it apply a declared function, or one of a theory other than arithmetic?"""
    return type(term) in (Apply, Builtin)


def is_variable(term: Term) -> bool:
    return type(term) is Var and term is not ZERO


def is_coefficient_of(parent: Term, position: int) -> bool:
    """Is that argument a constant factor or divisor? To change it might leave the fragment."""
    is_place = type(parent) is Mul or (type(parent) in (Div, Mod, Quotient) and position == 1)
    return is_place and all(
        term.args or type(term) is Num for term in subterms([parent.args[position]])
    )


def _shape(term: Term, names: dict[Term, int]) -> object:
    """What two samples share if they differ only in their variables' names and in their bounds."""
    if is_variable(term):
        return term.sort, names.setdefault(term, len(names))
    if type(term) is Num:
        return term.sort
    args = (
        arg if is_coefficient_of(term, position) else _shape(arg, names)
        for position, arg in enumerate(term.args)
    )
    return type(term), term.payload, tuple(args)


def _is_usable(atom: Term) -> bool:
    parts = list(islice(subterms([atom]), LARGEST_ATOM + 1))
    if len(parts) > LARGEST_ATOM or any(type(part) is Quantifier for part in parts):
        return False
    size: dict[Term, int] = {}
    for part in parts:
        size[part] = 1 + sum(size[arg] for arg in part.args)
    return size[atom] <= 2 * LARGEST_ATOM


class Shapes:
    """`atoms` has one sample of each shape. `label` names them in a report."""

    def __init__(self, label: str, formulas: Sequence[Term]) -> None:
        usable = filter(_is_usable, atoms(*formulas))
        self.label = label
        self.atoms = list({_shape(atom, {}): atom for atom in usable}.values())[:_MOST_SHAPES]
        if not self.atoms:
            raise PlainError(
                f"there is no atom to imitate in {label}. One such as (<= (- x y) 3) is needed, "
                f"with no quantifier and at most {LARGEST_ATOM} parts."
            )
        terms = list(subterms(self.atoms))
        self.sorts: list[Sort] = list(dict.fromkeys(t.sort for t in terms if is_variable(t)))
        self.functions = list(dict.fromkeys(t.function for t in terms if type(t) is Apply))
        self.has_products = any(
            type(t) is Mul and sum(not is_coefficient_of(t, at) for at in range(len(t.args))) > 1
            for t in terms
        )
        # For each function and position, the arguments that the samples have there.
        self.arguments: dict[tuple[Hashable, int], list[Term]] = {}
        for call in filter(is_call, terms):
            for position, arg in enumerate(call.args):
                self.arguments.setdefault((call.payload, position), []).append(arg)
