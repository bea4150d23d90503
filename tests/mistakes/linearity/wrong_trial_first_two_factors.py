"""Model-written. It ignores the factors after the second.

Mistake: many
"""

from smtlab import ARITHMETIC, Mul, ToReal, Var, is_coefficient


def linearity(term):
    if is_coefficient(term):
        return "strict"
    if isinstance(term, Mul):
        for c, t in (term.args[:2], term.args[1::-1]):
            if is_coefficient(c):
                if isinstance(t, Var) or (isinstance(t, ToReal) and isinstance(t.args[0], Var)):
                    return "strict"
                if not isinstance(t, ARITHMETIC):
                    return "large"
    return "nonlinear"
