"""Model-written. Names a term as it was given.

Mistake: inner
"""

from smtlab import BOOL, owner, subterms


def purify(formulas, names):
    pure = {}
    for term in subterms(formulas):
        args = []
        for arg in term.args:
            new = pure[arg]
            if arg.sort != BOOL and owner(term) and owner(arg) and owner(arg) != owner(term):
                new = names.of(arg)
            args.append(new)
        pure[term] = term.with_args(args)
    return [pure[formula] for formula in formulas]
