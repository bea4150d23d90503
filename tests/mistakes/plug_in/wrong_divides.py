"""Model-written. Divides by the denominator.

Mistake: ArithmeticError
"""

from smtlab import Poly


def plug_in(p, x, root):
    a, b, c, d = root
    plain, rooted = Poly(0), Poly(0)
    u, v = Poly(1), Poly(0)
    for k, coefficient in enumerate(p.coefficients(x)):
        plain += coefficient * u / d**k
        rooted += coefficient * v / d**k
        u, v = u * a + v * b * c, u * b + v * a
    return plain, rooted
