"""Model-written. Makes variables that `names` knows nothing of.

Mistake: meaning
"""

from smtlab import BOOL, Var, owner, subterms


def purify(formulas, names):
    pure = {}
    for term in subterms(formulas):
        args = []
        for arg in term.args:
            new = pure[arg]
            if arg.sort != BOOL and owner(term) and owner(arg) and owner(arg) != owner(term):
                new = Var.fresh("v", new.sort)
            args.append(new)
        pure[term] = term.with_args(args)
    return [pure[formula] for formula in formulas]
