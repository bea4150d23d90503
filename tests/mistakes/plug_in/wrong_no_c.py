"""Model-written. Takes √c·√c for 1.

Mistake: sum
"""

from smtlab import Poly


def plug_in(p, x, root):
    a, b, _, d = root
    n = p.degree(x) + p.degree(x) % 2
    plain, rooted = Poly(0), Poly(0)
    u, v = Poly(1), Poly(0)
    for k, coefficient in enumerate(p.coefficients(x)):
        plain += coefficient * d ** (n - k) * u
        rooted += coefficient * d ** (n - k) * v
        u, v = u * a + v * b, u * b + v * a
    return plain, rooted
