"""Model-written. It divides each remainder by its leading coefficient, which may be negative.

Mistake: sign
"""

from smtlab import Polynomial


def sturm_chain(p):
    chain = [p, p.derivative()]
    while rest := chain[-2] % chain[-1]:
        chain.append(Polynomial([c / rest.coefficients[-1] for c in rest.coefficients]))
    return chain
