"""Model-written. Names formulas too.

Mistake: needless
"""

from smtlab import owner, subterms


def purify(formulas, names):
    pure = {}
    for term in subterms(formulas):
        args = []
        for arg in term.args:
            if owner(arg) and owner(term) and owner(arg) != owner(term):
                args.append(names.of(pure[arg]))
            else:
                args.append(pure[arg])
        pure[term] = term.with_args(args)
    return [pure[t] for t in formulas]
