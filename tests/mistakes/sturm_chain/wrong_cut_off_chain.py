"""Model-written. Guards its loop with a limit of fifty members.

Mistake: cut-off
"""


def sturm_chain(p):
    chain = [p, p.derivative()]
    while len(chain) < 50 and (rest := chain[-2] % chain[-1]):
        chain.append(-rest)
    return chain
