"""Model-written. Takes a coefficient times anything for linear.

Mistake: arithmetic
"""

from smtlab import Mul, ToReal, Var, is_coefficient


def linearity(term):
    if is_coefficient(term):
        return "strict"
    if isinstance(term, Mul) and len(term.args) == 2:
        for a, b in (term.args, term.args[::-1]):
            if is_coefficient(a):
                if isinstance(b, Var) or (isinstance(b, ToReal) and isinstance(b.args[0], Var)):
                    return "strict"
                if not is_coefficient(b):
                    return "large"
    return "nonlinear"
