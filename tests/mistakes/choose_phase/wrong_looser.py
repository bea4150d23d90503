"""Model-written. Picks the larger weight.

Mistake: direction
"""


def choose_phase(network, if_true, if_false):
    potential = network.potential
    return if_false.weight <= if_true.weight
