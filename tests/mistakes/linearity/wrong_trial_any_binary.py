"""Model-written. It treats a division like a product.

Mistake: division
"""

from smtlab import ARITHMETIC, ToReal, Var, is_coefficient


def linearity(term):
    if is_coefficient(term):
        return "strict"
    if len(term.args) == 2:
        for c, t in (term.args, term.args[::-1]):
            if is_coefficient(c):
                if isinstance(t, Var) or (isinstance(t, ToReal) and isinstance(t.args[0], Var)):
                    return "strict"
                if not isinstance(t, ARITHMETIC):
                    return "large"
    return "nonlinear"
