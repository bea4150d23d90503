"""Multiplies every term by the same power of d.

Mistake: scale
"""

from smtlab import Poly


def plug_in(p, x, root):
    a, b, c, d = root
    n = p.degree(x)
    even = n + n % 2
    A, B, u, w = Poly(0), Poly(0), Poly(1), Poly(0)
    for i, k in enumerate(p.coefficients(x)):
        A += k * u * d**even
        B += k * w * d**even
        u, w = u * a + w * b * c, u * b + w * a
    return A, B
