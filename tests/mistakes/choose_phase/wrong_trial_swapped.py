"""Model-written. Swaps source and target.

Mistake: direction
"""


def choose_phase(network, if_true, if_false):
    y, x, n = if_true
    return network.potential[x] + n - network.potential[y] >= 0
