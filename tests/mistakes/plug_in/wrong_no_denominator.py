"""Model-written. Drops the denominator.

Mistake: scale
"""

from smtlab import Poly


def plug_in(p, x, root):
    a, b, c, _ = root
    plain, rooted = Poly(0), Poly(0)
    u, v = Poly(1), Poly(0)
    for coefficient in p.coefficients(x):
        plain += coefficient * u
        rooted += coefficient * v
        u, v = u * a + v * b * c, u * b + v * a
    return plain, rooted
