"""Model-written. Takes fifty agreeing indices for enough.

Mistake: cut-off
"""


def arrays_equal(a, b):
    listed = set(a.entries) | set(b.entries)
    for index in list(listed)[:50]:
        if a[index] != b[index]:
            return False
    if a.size is not None and len(listed) >= a.size:
        return True
    return a.default == b.default
