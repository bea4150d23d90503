"""Model-written. It takes to_real of anything for a variable.

Mistake: to_real
"""

from smtlab import ARITHMETIC, Mul, ToReal, Var, is_coefficient


def linearity(term):
    if is_coefficient(term):
        return "strict"
    if isinstance(term, Mul) and len(term.args) == 2:
        for c, t in (term.args, term.args[::-1]):
            if is_coefficient(c):
                if isinstance(t, Var) or (isinstance(t, ToReal)):
                    return "strict"
                if not isinstance(t, ARITHMETIC):
                    return "large"
    return "nonlinear"
