"""Model-written. It filters out the coefficients and matches what is left."""

from smtlab import ARITHMETIC, Mul, ToReal, Var, is_coefficient


def linearity(term):
    match term, len(term.args), [a for a in term.args if not is_coefficient(a)]:
        case _ if is_coefficient(term):
            return "strict"
        case Mul(), 2, [Var() | ToReal(Var())]:
            return "strict"
        case Mul(), 2, [other] if not isinstance(other, ARITHMETIC):
            return "large"
    return "nonlinear"
