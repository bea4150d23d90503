"""Model-written. As in the textbook."""


def sturm_chain(p):
    chain = [p, p.derivative()]
    while True:
        rest = chain[-2] % chain[-1]
        if not rest:
            return chain
        chain.append(-rest)
