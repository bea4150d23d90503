"""Model-written. A first attempt from the notebook alone, which passed."""

from smtlab import BOOL, owner, subterms


def purify(formulas, names):
    pure = {}
    for term in subterms(formulas):
        args = []
        for arg in term.args:
            if arg.sort != BOOL and owner(arg) and owner(term) and owner(arg) != owner(term):
                args.append(names.of(pure[arg]))
            else:
                args.append(pure[arg])
        pure[term] = term.with_args(args)
    return [pure[t] for t in formulas]
