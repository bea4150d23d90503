"""Model-written. Takes further derivatives.

Mistake: member
"""


def sturm_chain(p):
    chain = [p, p.derivative()]
    while True:
        rest = -chain[-1].derivative()
        if not rest:
            return chain
        chain.append(-rest)
