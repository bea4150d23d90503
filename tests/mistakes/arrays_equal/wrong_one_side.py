"""Model-written. Looks only at the first array's indices.

Mistake: entry
"""


def arrays_equal(a, b):
    listed = set(a.entries)
    for index in listed:
        if a[index] != b[index]:
            return False
    if a.size is not None and len(listed) >= a.size:
        return True
    return a.default == b.default
