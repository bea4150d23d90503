"""Model-written. Returns the edge, not the value."""


def choose_phase(network, if_true, if_false):
    potential = network.potential
    return (
        if_true
        if potential[if_true.target] - potential[if_true.source] <= if_true.weight
        else if_false
    )
