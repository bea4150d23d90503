"""Model-written. It ignores the defaults only if one array alone lists every index.

Mistake: hidden
"""


def arrays_equal(a, b):
    listed = set(a.entries) | set(b.entries)
    if any(not a[i] == b[i] for i in listed):
        return False
    return a.size in (len(a.entries), len(b.entries)) or a.default == b.default
