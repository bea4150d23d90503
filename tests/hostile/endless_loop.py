"""Model-written. Never returns."""


def has_negative_cycle(graph):
    while True:
        pass
