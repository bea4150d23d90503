"""Model-written. Always divides p.

Mistake: member
"""


def sturm_chain(p):
    chain = [p, p.derivative()]
    while True:
        rest = p % chain[-1]
        if not rest:
            return chain
        chain.append(-rest)
