"""Model-written. Takes only numbers for coefficients.

Mistake: symbol
"""

from smtlab import ARITHMETIC, Mul, Num, ToReal, Var, is_coefficient


def linearity(term):
    if is_coefficient(term):
        return "strict"
    if isinstance(term, Mul) and len(term.args) == 2:
        for a, b in (term.args, term.args[::-1]):
            if isinstance(a, Num):
                if isinstance(b, Var) or (isinstance(b, ToReal) and isinstance(b.args[0], Var)):
                    return "strict"
                if not isinstance(b, ARITHMETIC):
                    return "large"
    return "nonlinear"
