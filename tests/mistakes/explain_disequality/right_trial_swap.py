"""Model-written. Splits the disequality, and swaps the halves if its coefficient is negative."""


def explain_disequality(variable, lower, upper, excluded):
    below, above = excluded.scaled(1, "<"), excluded.scaled(-1, "<")
    if excluded.coefficients[variable] < 0:
        below, above = above, below
    return [fourier_motzkin(variable, lower, below), fourier_motzkin(variable, above, upper)]
