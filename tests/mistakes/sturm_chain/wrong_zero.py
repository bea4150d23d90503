"""Model-written. Appends the zero polynomial.

Mistake: long
"""


def sturm_chain(p):
    chain = [p, p.derivative()]
    while True:
        rest = chain[-2] % chain[-1]
        if not rest:
            return [*chain, rest]
        chain.append(-rest)
