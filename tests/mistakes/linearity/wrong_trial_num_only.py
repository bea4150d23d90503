"""Model-written. It takes only a Num for the coefficient of a product.

Mistake: symbol
"""

from smtlab import ARITHMETIC, Mul, Num, ToReal, Var, is_coefficient


def linearity(term):
    if is_coefficient(term):
        return "strict"
    if isinstance(term, Mul) and len(term.args) == 2:
        for c, t in (term.args, term.args[::-1]):
            if isinstance(c, Num):
                if isinstance(t, Var) or (isinstance(t, ToReal) and isinstance(t.args[0], Var)):
                    return "strict"
                if not isinstance(t, ARITHMETIC):
                    return "large"
    return "nonlinear"
