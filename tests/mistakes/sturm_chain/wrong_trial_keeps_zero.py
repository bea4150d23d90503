"""Model-written. It leaves the zero polynomial at the end.

Mistake: long
"""


def sturm_chain(p):
    chain = [p, p.derivative()]
    while rest := chain[-2] % chain[-1]:
        chain.append(-rest)
    return chain + [rest]
