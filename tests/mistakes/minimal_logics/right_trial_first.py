"""Model-written. The first attempt, written from the notebook alone."""


def minimal_logics(needs, logics):
    fit = {n: f for n, f in logics.items() if needs <= f}
    return [n for n, f in fit.items() if not any(g < f for g in fit.values())]
