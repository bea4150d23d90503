"""Model-written. It splits on whether the defaults agree, and counts the indices at which the
arrays agree.
"""


def arrays_equal(a, b):
    same = [a[i] == b[i] for i in {**a.entries, **b.entries}]
    return all(same) if a.default == b.default else sum(same) == a.size
