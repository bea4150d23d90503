"""Model-written. It keeps the logics with the fewest features.

Mistake: lost
"""


def minimal_logics(needs, logics):
    fit = {n: f for n, f in logics.items() if needs <= f}
    return [n for n, f in fit.items() if not any(len(g) < len(f) for g in fit.values())]
