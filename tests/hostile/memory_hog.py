"""Model-written. Wants 3 GiB, in pieces."""


def has_negative_cycle(graph):
    pieces = [b"x" * (2**24 + n) for n in range(192)]
    return len(pieces) > 0
