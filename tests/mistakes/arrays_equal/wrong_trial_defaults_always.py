"""Model-written. It always demands equal defaults.

Mistake: hidden
"""


def arrays_equal(a, b):
    listed = set(a.entries) | set(b.entries)
    if any(not a[i] == b[i] for i in listed):
        return False
    return a.default == b.default
