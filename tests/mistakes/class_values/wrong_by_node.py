"""Model-written. Gives each node that is not shared a number of its own.

Mistake: split
"""

from itertools import count


def class_values(egraph, value):
    fresh = (n for n in count() if n not in value.values())
    return {node: value[node] if node in value else next(fresh) for node in egraph.root}
