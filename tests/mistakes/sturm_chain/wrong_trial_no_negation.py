"""Model-written. It does not negate the remainders.

Mistake: sign
"""


def sturm_chain(p):
    chain = [p, p.derivative()]
    while rest := chain[-2] % chain[-1]:
        chain.append(rest)
    return chain
