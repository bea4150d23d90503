"""Model-written. Compares the two slacks."""


def choose_phase(network, if_true, if_false):
    yes, no = (network.potential[x] + n - network.potential[y] for x, y, n in (if_true, if_false))
    return yes > no
