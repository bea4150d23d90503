"""Model-written. Counts an index twice.

Mistake: default
"""


def arrays_equal(a, b):
    listed = [*a.entries, *b.entries]
    for index in listed:
        if a[index] != b[index]:
            return False
    if a.size is not None and len(listed) >= a.size:
        return True
    return a.default == b.default
