"""Model-written. Puts the root into the lowest sixteen powers only.

Mistake: cut-off
"""

from smtlab import Poly


def plug_in(p, x, root):
    a, b, c, d = root
    n = p.degree(x) + p.degree(x) % 2
    plain, rooted = Poly(0), Poly(0)
    u, v = Poly(1), Poly(0)
    for k, coefficient in enumerate(p.coefficients(x)[:16]):
        plain += coefficient * d ** (n - k) * u
        rooted += coefficient * d ** (n - k) * v
        u, v = u * a + v * b * c, u * b + v * a
    return plain, rooted
