"""Model-written. It counts an index that both list twice.

Mistake: default
"""


def arrays_equal(a, b):
    listed = set(a.entries) | set(b.entries)
    if any(not a[i] == b[i] for i in listed):
        return False
    return (
        a.size is not None and len(a.entries) + len(b.entries) >= a.size
    ) or a.default == b.default
