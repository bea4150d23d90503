"""Model-written. Recurses, with no memory.

Mistake: RecursionError
"""

from smtlab import BOOL, owner


def purify(formulas, names):
    def go(term):
        args = []
        for arg in term.args:
            alien = arg.sort != BOOL and owner(arg) and owner(term) and owner(arg) != owner(term)
            args.append(names.of(go(arg)) if alien else go(arg))
        return term.with_args(args)

    return [go(t) for t in formulas]
