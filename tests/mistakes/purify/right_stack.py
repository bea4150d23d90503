"""Model-written. Walks with a stack of its own, by a term and the owner around it."""

from smtlab import BOOL, owner


def purify(formulas, names):
    done = {}
    stack = [(formula, None) for formula in formulas]
    while stack:
        term, around = stack[-1]
        parts = [(arg, owner(term)) for arg in term.args]
        if missing := [part for part in parts if part not in done]:
            stack += missing
            continue
        new = term.with_args([done[part] for part in parts]) if parts else term
        is_alien = {around, owner(term)} == {"arithmetic", "functions"} and term.sort != BOOL
        done[stack.pop()] = names.of(new) if is_alien else new
    return [done[formula, None] for formula in formulas]
