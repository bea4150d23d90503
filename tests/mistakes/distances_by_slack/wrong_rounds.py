"""Model-written. Bellman–Ford.

Mistake: work
"""


def distances_by_slack(network, start, backwards):
    found, changed = {start: 0}, True
    while changed:
        changed = False
        for x, y, n in network.edges:
            x, y = (y, x) if backwards else (x, y)
            if x in found and (y not in found or found[x] + n < found[y]):
                found[y], changed = found[x] + n, True
    return found
