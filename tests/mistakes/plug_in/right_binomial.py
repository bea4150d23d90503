"""Model-written. Makes the denominator a square first, and expands by the binomial theorem."""

from math import comb

from smtlab import Poly


def plug_in(p, x, root):
    a, b, c, d = root.a * root.d, root.b * root.d, root.c, root.d**2
    parts = [Poly(0), Poly(0)]
    for k, coefficient in enumerate(p.coefficients(x)):
        for j in range(k + 1):
            term = comb(k, j) * a ** (k - j) * b**j * c ** (j // 2)
            parts[j % 2] += coefficient * term * d ** (p.degree(x) - k)
    return tuple(parts)
