"""Model-written. Names formulas too.

Mistake: needless
"""

from smtlab import owner, subterms


def purify(formulas, names):
    pure = {}
    for term in subterms(formulas):
        args = []
        for arg in term.args:
            new = pure[arg]
            if owner(term) and owner(arg) and owner(arg) != owner(term):
                new = names.of(new)
            args.append(new)
        pure[term] = term.with_args(args)
    return [pure[formula] for formula in formulas]
