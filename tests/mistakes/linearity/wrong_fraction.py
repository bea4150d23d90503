"""Model-written. Takes a fraction for nonlinear.

Mistake: coefficient
"""

from smtlab import ARITHMETIC, Mul, ToReal, Var, is_coefficient


def linearity(term):
    if isinstance(term, Mul) and len(term.args) == 2:
        for a, b in (term.args, term.args[::-1]):
            if is_coefficient(a):
                if isinstance(b, Var) or (isinstance(b, ToReal) and isinstance(b.args[0], Var)):
                    return "strict"
                if not isinstance(b, ARITHMETIC):
                    return "large"
    return "nonlinear"
