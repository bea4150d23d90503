"""Model-written. Gives up spreading after 100 nodes.

Mistake: cut-off
"""

from heapq import heappop, heappush


def repair_potential(network, edge):
    potential, leaving = network.potential, network.leaving
    source, target, weight = edge
    change = {target: potential[source] + weight - potential[target]}
    if change[target] >= 0:
        return None
    parent = {}
    if source == target:
        return parent
    lowered = {}
    heap = [(change[target], target)]
    while heap and len(lowered) < 100:
        amount, node = heappop(heap)
        if node in lowered:
            continue
        value = lowered[node] = potential[node] + amount
        for other, length in leaving[node].items():
            if value + length < potential[other]:
                needed = value + length - potential[other]
                if needed < change.get(other, 0):
                    parent[other] = node
                    if other == source:
                        return parent
                    change[other] = needed
                    heappush(heap, (needed, other))
    potential.update(lowered)
    return None
