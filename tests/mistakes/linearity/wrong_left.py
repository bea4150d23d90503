"""Model-written. Looks for the coefficient on the left.

Mistake: symbol
"""

from smtlab import ARITHMETIC, Mul, ToReal, Var, is_coefficient


def linearity(term):
    if is_coefficient(term):
        return "strict"
    if isinstance(term, Mul) and len(term.args) == 2:
        for a, b in (term.args,):
            if is_coefficient(a):
                if isinstance(b, Var) or (isinstance(b, ToReal) and isinstance(b.args[0], Var)):
                    return "strict"
                if not isinstance(b, ARITHMETIC):
                    return "large"
    return "nonlinear"
