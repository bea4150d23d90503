"""Model-written. It compares with logics that do not admit the needs too.

Mistake: lost
"""


def minimal_logics(needs, logics):
    fit = {n: f for n, f in logics.items() if needs <= f}
    return [n for n, f in fit.items() if not any(g < f for g in logics.values())]
