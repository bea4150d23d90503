"""Solving a problem that was read from another language."""

from __future__ import annotations

from collections.abc import Iterator

from ..base.errors import PlainError
from ..smtlib.scripts import CHECKS, Script
from ..terms.statements import Command, Define, Definition
from ..terms.terms import Apply, Function, Term
from ..terms.theory_terms import Labelled
from ..terms.unsupported import Unsupported
from ..terms.walk import substitute, subterms
from .api import Solver, WrongModel
from .script import Reply, error_response


def _expanded(root: Term, definitions: dict[Term | Function, Definition]) -> Term:
    done: dict[Term, Term] = {}
    for term in subterms([root]):
        args = [done[arg] for arg in term.args]
        own = definitions.get(term.function if isinstance(term, Apply) else term)
        if own is not None:
            done[term] = substitute(own.body, dict(zip(own.parameters, args, strict=True)))
        else:
            done[term] = args[0] if isinstance(term, Labelled) else term.with_args(args)
    return done[root]


def run(script: Script, solver: Solver) -> Iterator[Reply]:
    """A reply for each check. The first error ends the run."""
    definitions: dict[Term | Function, Definition] = {}
    for statement, place in script:
        try:
            match statement:
                case Define([own, *_], is_recursive=True):
                    name = own.symbol.name
                    raise PlainError(f"recursive definitions are not decided, and {name} is one")
                case Define([own]):
                    definitions[own.symbol] = own._replace(body=_expanded(own.body, definitions))
                case Command("push" | "pop" as name):
                    getattr(solver, name)()
                case Command("assert", [formula]):
                    solver.add(_expanded(formula, definitions))
                case Command(name, assumptions) if name in CHECKS:
                    yield Reply(name, solver.check(*assumptions))
                    if solver.reason_unknown == "interrupted":
                        return
        except PlainError as error:
            told = (error.message, error.hint) if isinstance(error, Unsupported) else (str(error),)
            problem, status = place.error(*told), 1 if isinstance(error, WrongModel) else 2
            yield Reply("", error_response(problem.headline), problem, status)
            return
