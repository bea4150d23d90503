"""Model-written. Demands positive slack.

Mistake: tight
"""


def choose_phase(network, if_true, if_false):
    x, y, n = if_true
    return network.potential[x] + n - network.potential[y] > 0
