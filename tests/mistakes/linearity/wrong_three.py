"""Model-written. Looks only at the first two factors.

Mistake: many
"""

from smtlab import ARITHMETIC, Mul, ToReal, Var, is_coefficient


def linearity(term):
    if is_coefficient(term):
        return "strict"
    if isinstance(term, Mul):
        for a, b in (term.args[:2], term.args[1::-1]):
            if is_coefficient(a):
                if isinstance(b, Var) or (isinstance(b, ToReal) and isinstance(b.args[0], Var)):
                    return "strict"
                if not isinstance(b, ARITHMETIC):
                    return "large"
    return "nonlinear"
