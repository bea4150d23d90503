"""Model-written. Scales the disequality to the coefficients 1 and -1."""


def explain_disequality(variable, lower, upper, excluded):
    factor = 1 / excluded.coefficients[variable]
    return (
        fourier_motzkin(variable, excluded.scaled(-factor, "<"), upper),
        fourier_motzkin(variable, lower, excluded.scaled(factor, "<")),
    )
