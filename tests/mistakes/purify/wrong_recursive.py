"""Model-written. Recurses into deep terms.

Mistake: RecursionError
"""

from smtlab import BOOL, owner


def purify(formulas, names):
    pure = {}

    def walk(term):
        if term not in pure:
            args = [walk(arg) for arg in term.args]
            for i, arg in enumerate(term.args):
                if arg.sort != BOOL and owner(term) and owner(arg) not in (None, owner(term)):
                    args[i] = names.of(args[i])
            pure[term] = term.with_args(args)
        return pure[term]

    return [walk(formula) for formula in formulas]
