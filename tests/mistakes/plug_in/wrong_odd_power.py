"""Model-written. Multiplies by d to the degree, also if that is odd.

Mistake: negative
"""

from smtlab import Poly


def plug_in(p, x, root):
    a, b, c, d = root
    n = p.degree(x)
    plain, rooted = Poly(0), Poly(0)
    u, v = Poly(1), Poly(0)
    for k, coefficient in enumerate(p.coefficients(x)):
        plain += coefficient * d ** (n - k) * u
        rooted += coefficient * d ** (n - k) * v
        u, v = u * a + v * b * c, u * b + v * a
    return plain, rooted
