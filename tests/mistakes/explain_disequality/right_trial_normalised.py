"""Model-written. Scales the disequality to the coefficients 1 and -1 while it splits it."""


def explain_disequality(variable, lower, upper, excluded):
    own = excluded.coefficients[variable]
    below, above = excluded.scaled(1 / own, "<"), excluded.scaled(-1 / own, "<")
    return [fourier_motzkin(variable, lower, below), fourier_motzkin(variable, above, upper)]
