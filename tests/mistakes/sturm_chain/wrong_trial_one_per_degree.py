"""Model-written. It assumes that the degree drops by exactly one at each step.

Mistake: long
"""


def sturm_chain(p):
    chain = [p, p.derivative()]
    for _ in range(p.degree - 1):
        chain.append(-(chain[-2] % chain[-1]))
    return chain
