"""Model-written. Compares how they are written.

Mistake: spelling
"""


def arrays_equal(a, b):
    return a.default == b.default and a.entries == b.entries
