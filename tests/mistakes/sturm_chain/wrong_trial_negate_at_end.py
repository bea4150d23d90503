"""Model-written. It runs Euclid first and negates all remainders afterwards.

Mistake: sign
"""


def sturm_chain(p):
    chain = [p, p.derivative()]
    while rest := chain[-2] % chain[-1]:
        chain.append(rest)
    return chain[:2] + [-r for r in chain[2:]]
