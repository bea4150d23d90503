"""Model-written. Scales by a number that may be negative.

Mistake: sign
"""


def sturm_chain(p):
    chain = [p, p.derivative()]
    while True:
        rest = chain[-2] % chain[-1]
        if not rest:
            return chain
        chain.append(-rest * (1 / rest.coefficients[-1]))
