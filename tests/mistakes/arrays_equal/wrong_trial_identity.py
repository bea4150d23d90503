"""Model-written. It compares elements with `is`.

Mistake: spelling
"""


def arrays_equal(a, b):
    listed = set(a.entries) | set(b.entries)
    if any(a[i] is not b[i] for i in listed):
        return False
    return len(listed) == a.size or a.default == b.default
