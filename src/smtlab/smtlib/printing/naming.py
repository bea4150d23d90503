"""Names that the standard allows, and that no solver keeps for itself."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Iterator

from ...terms import terms as t
from ...terms.names import RESERVED, quote
from ...terms.statements import (
    Declare,
    DeclareDatatypes,
    DeclareSort,
    Define,
    DefineSort,
    Label,
    Statement,
)
from ...terms.theory_terms import CONSTRUCTOR, SELECTOR
from .. import theory_signatures
from .. import z3_operators as z3
from .trees import spellings

OPERATORS = frozenset((*t.Operator.by_symbol, "true", "false", "divisible"))
# Beyond the standard's names, those that Z3 or cvc5 keep for themselves in some logic.
_SOLVERS_OWN = """const exp sin cos tan csc sec cot arcsin arccos arctan arccsc arcsec arccot sqrt
    lambda is update tuple tuple.select tuple.update tuple.unit eqrange root-obj as forall
    exists"""
TAKEN = frozenset((*OPERATORS, *theory_signatures.FUNCTIONS, *z3.OPERATORS, *_SOLVERS_OWN.split()))
_SOLVERS_SORTS = "Seq Set List RegEx Unicode Tuple UnitTuple Relation Table bv"
TAKEN_SORTS = TAKEN | {"Bool", "Int", "Real", *theory_signatures.SORTS, *_SOLVERS_SORTS.split()}


def legal(name: str) -> str:
    """The name, changed if needed so that every solver reads it.

    No symbol has a bar or a backslash, and those that start with @ or . are a solver's own. Z3 and
    cvc5 take even `|_|` for the reserved word.
    """
    name = re.sub(r"[|\\\x00-\x08\x0b-\x1f\x7f]", "_", name) or "_"
    return f"_{name}" if name[0] in "@." or name == "_" else name


class Names:
    """Gives each thing in scope its own name. A new name is none that is `wanted` elsewhere."""

    def __init__(self, taken: frozenset[str], wanted: set[str]) -> None:
        self.given: dict[Hashable, str] = {}
        self.used: Counter[str] = Counter(taken)
        self._wanted = wanted

    def free(self, name: str, is_applied: bool = False) -> str:
        # Z3 takes |let| for let where it follows a bracket.
        return next(
            option
            for option in spellings(legal(name))
            if not self.used[option]
            and (option == name or option not in self._wanted)
            and not (is_applied and option in RESERVED)
        )

    def add(self, key: Hashable, name: str, is_applied: bool = False) -> str:
        self.given[key] = own = self.free(name, is_applied)
        self.used[own] += 1
        return quote(own)

    def drop(self, key: Hashable) -> None:
        self.used[self.given.pop(key)] -= 1


def introduced(statement: Statement) -> Iterator[tuple[bool, Hashable, str]]:
    """For each name: is it a sort's, its key, and how it is spelt."""
    match statement:
        case DeclareSort(name) | DefineSort(name):
            yield True, name, name
        case DeclareDatatypes(group):
            for datatype in group:
                yield True, datatype, datatype.name
                for constructor, fields in datatype.constructors.items():
                    yield False, (datatype, CONSTRUCTOR, constructor), constructor
                    yield from ((False, (datatype, SELECTOR, name), name) for name in fields)
        case Declare(symbol) | Label(symbol):
            yield False, symbol, symbol.name
        case Define(group):
            yield from ((False, own.symbol, own.symbol.name) for own in group)


class Reserved:
    """Names that no bound variable may have, since a pattern would read them as constructors."""

    def __init__(self) -> None:
        self.constructors: set[str] = set()

    def __contains__(self, name: object) -> bool:
        return name in TAKEN or name in self.constructors
