"""Model-written. Returns 30 MB."""


def has_negative_cycle(graph):
    return "x" * 30_000_000
