"""Model-written. Looks at what is left without the coefficients."""

from smtlab import ARITHMETIC, Mul, ToReal, Var, is_coefficient


def linearity(term):
    if not isinstance(term, Mul):
        return "strict" if is_coefficient(term) else "nonlinear"
    rest = [arg for arg in term.args if not is_coefficient(arg)]
    if (len(term.args), len(rest)) != (2, 1):
        return "nonlinear"
    if type(rest[0].args[0] if type(rest[0]) is ToReal else rest[0]) is Var:
        return "strict"
    return "nonlinear" if isinstance(rest[0], ARITHMETIC) else "large"
