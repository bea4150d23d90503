"""Model-written. It expects the coefficient on the left.

Mistake: symbol
"""

from smtlab import ARITHMETIC, Mul, ToReal, Var, is_coefficient


def linearity(term):
    if is_coefficient(term):
        return "strict"
    if isinstance(term, Mul) and len(term.args) == 2:
        for c, t in (term.args,):
            if is_coefficient(c):
                if isinstance(t, Var) or (isinstance(t, ToReal) and isinstance(t.args[0], Var)):
                    return "strict"
                if not isinstance(t, ARITHMETIC):
                    return "large"
    return "nonlinear"
