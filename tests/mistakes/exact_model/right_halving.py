"""Model-written. Halves δ until all edges hold."""

from fractions import Fraction


def exact_model(potential, edges):
    delta = Fraction(1)
    while True:
        value = {node: number + k * delta for node, (number, k) in potential.items()}
        if all(value[y] - value[x] <= n + k * delta for x, y, (n, k) in edges):
            return value
        delta /= 2
