"""What a problem says, in any input language, once it is type-checked."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from .sorts import Sort
from .terms import Function, Term, Var

if TYPE_CHECKING:
    from .datatypes import Datatype


class DeclareSort(NamedTuple):
    name: str
    arity: int = 0


class DefineSort(NamedTuple):
    """The `body` has placeholders for the parameters."""

    name: str
    parameters: tuple[str, ...]
    body: Sort


class DeclareDatatypes(NamedTuple):
    group: Sequence[Datatype]


class Declare(NamedTuple):
    """`sorts` are those of the arguments and the result, as they were written."""

    symbol: Var | Function
    sorts: tuple[Sort, ...]


class Definition(NamedTuple):
    symbol: Var | Function
    parameters: tuple[Var, ...]
    sort: Sort
    body: Term


class Define(NamedTuple):
    group: Sequence[Definition]
    is_recursive: bool = False


class Label(NamedTuple):
    """The next statement gives a term this name, by `:named`."""

    symbol: Var
    term: Term


class Command(NamedTuple):
    """Any other command, such as `assert`. It has `terms`, or else `words` as SMT-LIB text."""

    name: str
    terms: Sequence[Term] = ()
    words: Sequence[str] = ()


Statement: TypeAlias = (
    DeclareSort | DefineSort | DeclareDatatypes | Declare | Define | Label | Command
)


def symbol_for(name: str, domain: Sequence[Sort], sort: Sort) -> Var | Function:
    return Function(name, tuple(domain), sort) if domain else Var(name, sort)
