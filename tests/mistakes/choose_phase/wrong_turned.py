"""Model-written. Subtracts the wrong way round.

Mistake: direction
"""


def choose_phase(network, if_true, if_false):
    potential = network.potential
    return potential[if_true.source] - potential[if_true.target] <= if_true.weight
