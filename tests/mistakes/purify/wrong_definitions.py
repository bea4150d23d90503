"""Model-written. Adds the definitions to the result.

Mistake: type
"""

from smtlab import BOOL, Eq, owner, subterms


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
    return [pure[formula] for formula in formulas] + [Eq(v, t) for v, t in names.terms.items()]
