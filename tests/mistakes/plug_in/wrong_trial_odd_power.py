"""Multiplies by an odd power of d.

Mistake: negative
"""

from smtlab import Poly


def plug_in(p, x, root):
    a, b, c, d = root
    n = p.degree(x)
    even = n
    A, B, u, w = Poly(0), Poly(0), Poly(1), Poly(0)
    for i, k in enumerate(p.coefficients(x)):
        A += k * u * d ** (even - i)
        B += k * w * d ** (even - i)
        u, w = u * a + w * b * c, u * b + w * a
    return A, B
