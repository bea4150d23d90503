"""Model-written. Answers whether a repair is needed.

Mistake: direction
"""


def choose_phase(network, if_true, if_false):
    potential = network.potential
    return potential[if_true.target] - potential[if_true.source] > if_true.weight
