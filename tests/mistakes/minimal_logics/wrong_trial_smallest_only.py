"""Model-written. It keeps only a logic that is below all others.

Mistake: lost
"""


def minimal_logics(needs, logics):
    fit = {n: f for n, f in logics.items() if needs <= f}
    return [n for n, f in fit.items() if all(f <= g for g in fit.values())]
