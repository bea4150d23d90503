"""Which symbols a theory has made up, and what it has said of them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...terms.terms import Term, Var
from .symbols import Symbol, symbols

_MOST_DEFINITIONS = 400


class Origins:
    """A symbol is `given` or `invented`, by whether it first went into the theory or came out.

    A claim about an invented symbol need hold only where that symbol's definitions do.
    """

    def __init__(self) -> None:
        self.given: set[Symbol] = set()
        self.invented: dict[Symbol, list[Term]] = {}
        """Each with the definitions that mention it."""
        self.renames = False
        """Has `preprocess` made a variable that is not fresh? Then a name may mean two things."""

    def note_input(self, formulas: Iterable[Term]) -> None:
        self.given |= symbols(formulas).difference(self.invented)

    def note_output(self, formulas: Iterable[Term], is_rewriting: bool = False) -> None:
        for symbol in symbols(formulas).difference(self.given, self.invented):
            self.invented[symbol] = []
            if is_rewriting and isinstance(symbol, Var) and symbol is Var(symbol.name, symbol.sort):
                self.renames = True

    def invented_in(self, formulas: Iterable[Term]) -> list[Symbol]:
        return [symbol for symbol in symbols(formulas) if symbol in self.invented]

    def define(self, formula: Term) -> None:
        for symbol in self.invented_in([formula]):
            self.invented[symbol].append(formula)

    def definitions(self, formulas: Sequence[Term]) -> list[Term] | None:
        """All that bear on the formulas. None if they are too many, or a symbol has none."""
        found: dict[Term, None] = {}
        pending = sorted(self.invented_in(formulas), key=repr)
        seen = set(pending)
        for symbol in pending:
            if not self.invented[symbol] or len(found) > _MOST_DEFINITIONS:
                return None
            new = [formula for formula in self.invented[symbol] if formula not in found]
            found.update(dict.fromkeys(new))
            further = sorted(set(self.invented_in(new)) - seen, key=repr)
            seen.update(further)
            pending += further
        return list(found)
