"""Model-written. Counts the indices at which they agree."""


def arrays_equal(a, b):
    agree = [a[index] == b[index] for index in {**a.entries, **b.entries}]
    return all(agree) if a.default == b.default else sum(agree) == a.size
