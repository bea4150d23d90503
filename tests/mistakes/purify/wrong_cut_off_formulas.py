"""Model-written. Returns at most a hundred formulas.

Mistake: cut-off
"""

from smtlab import BOOL, owner, subterms


def purify(formulas, names):
    pure = {}
    for term in subterms(formulas):
        args = []
        for arg in term.args:
            new = pure[arg]
            if arg.sort != BOOL and owner(term) and owner(arg) and owner(arg) != owner(term):
                new = names.of(new)
            args.append(new)
        pure[term] = term.with_args(args)
    return [pure[formula] for formula in formulas[:100]]
