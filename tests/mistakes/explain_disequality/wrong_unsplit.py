"""Model-written. Adds the disequality itself.

Mistake: premise
"""


def explain_disequality(variable, lower, upper, excluded):
    below, above = excluded, excluded.scaled(-1)
    if excluded.coefficients[variable] < 0:
        below, above = above, below
    return [fourier_motzkin(variable, lower, below), fourier_motzkin(variable, above, upper)]
