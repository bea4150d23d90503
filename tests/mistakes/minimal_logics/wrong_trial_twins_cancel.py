"""Model-written. Two logics with the same features knock each other out.

Mistake: lost
"""


def minimal_logics(needs, logics):
    fit = {n: f for n, f in logics.items() if needs <= f}
    return [n for n, f in fit.items() if not any(g <= f for m, g in fit.items() if m != n)]
