"""Model-written. Assumes that the coefficient in the disequality is positive.

Mistake: sign
"""


def explain_disequality(variable, lower, upper, excluded):
    below, above = excluded.scaled(1, "<"), excluded.scaled(-1, "<")
    return [fourier_motzkin(variable, lower, below), fourier_motzkin(variable, above, upper)]
