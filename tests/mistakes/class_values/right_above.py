"""Model-written. Goes class by class, with new numbers above the largest value."""

from math import ceil

from smtlab import Rational


def class_values(egraph, value):
    top, result = ceil(max(value.values(), default=0)), {}
    for i, members in enumerate(egraph.classes(), start=1):
        own = [value[node] for node in members if node in value]
        result.update(dict.fromkeys(members, own[0] if own else Rational(top + i)))
    return result
