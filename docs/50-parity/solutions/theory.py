"""The theory of atoms such as `(= (mod (+ x y) 2) 1)`. This file is given."""

from collections.abc import Sequence

from smtlab import Add, Eq, GiveUp, Literal, Mod, Num, Term, Theory, Value, Var

from .rows import odd_subset, parity_model


def is_parity(atom: Term) -> bool:
    """Does the atom say that a sum of variables is even, or that it is odd?"""
    match atom:
        case Eq(Mod(total, Num(2)), Num(0 | 1)):
            parts = total.args if isinstance(total, Add) else [total]
            return all(isinstance(part, Var) for part in parts)
    return False


def _names(term: Term) -> frozenset[str]:
    """The names of the variables that occur an odd number of times in this sum."""
    found: frozenset[str] = frozenset()
    for part in term.args if isinstance(term, Add) else [term]:
        if not isinstance(part, Var):
            raise GiveUp(f"{term} is no sum of variables")
        found ^= {part.name}
    return found


class Parity(Theory):
    """Each literal is an equation modulo 2, and a conflict is some that add up to 0 = 1."""

    def __init__(self) -> None:
        """Start with no atoms."""
        # The row of each literal, for both signs.
        self._row: dict[Literal, tuple[frozenset[str], int]] = {}
        # The rows of the latest check, which `model` solves.
        self._checked: list[tuple[frozenset[str], int]] = []

    def register(self, literal: Literal, atom: Term) -> None:
        """Note the atom's row, and the other parity for its negation. Give up on other atoms."""
        match atom:
            case Eq(Mod(total, Num(2)), Num(0 | 1 as bit)):
                self._row[literal] = _names(total), int(bit)
                self._row[-literal] = _names(total), 1 - int(bit)
            case _:
                raise GiveUp(f"{atom} is no parity constraint")

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        """One unsatisfiable subset of the literals, or none if they can all hold."""
        self._checked = [self._row[literal] for literal in literals]
        positions = odd_subset(self._checked)
        return [] if positions is None else [[literals[position] for position in positions]]

    def model(self) -> dict[Var, Value]:
        """Values that satisfy the literals of the latest check, which found no conflict."""
        return {Var(name): value for name, value in parity_model(self._checked).items()}
