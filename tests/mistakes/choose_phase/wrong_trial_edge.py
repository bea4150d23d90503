"""Model-written. Returns the edge, not the value."""


def choose_phase(network, if_true, if_false):
    x, y, n = if_true
    holds = network.potential[x] + n - network.potential[y] >= 0
    return if_true if holds else if_false
