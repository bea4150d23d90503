"""Model-written. The first attempt, written from the notebook alone."""


def sturm_chain(p):
    chain = [p, p.derivative()]
    while rest := chain[-2] % chain[-1]:
        chain.append(-rest)
    return chain
