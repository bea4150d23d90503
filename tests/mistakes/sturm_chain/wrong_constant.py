"""Model-written. Stops before the constant.

Mistake: short
"""


def sturm_chain(p):
    chain = [p, p.derivative()]
    while True:
        rest = chain[-2] % chain[-1]
        if rest.degree < 1:
            return chain
        chain.append(-rest)
