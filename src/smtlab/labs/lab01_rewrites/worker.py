"""This lab's job, which runs in a worker."""

from __future__ import annotations

from ...runner.jobs import Context
from ...terms.terms import Term
from ...terms.walk import atoms


def rewrite(
    context: Context, module: str, given: list[Term]
) -> tuple[list[Term], dict[Term, Term]]:
    """The atoms rewritten, and the negation of each bound in the results."""
    theory = context.module(module)
    results = theory.rewrite(given)
    return results, {bound: theory.negated(bound) for bound in atoms(*results)}
