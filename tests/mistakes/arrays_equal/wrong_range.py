"""Model-written. Takes the indices for numbers.

Mistake: hidden
"""


def arrays_equal(a, b):
    listed = set(a.entries) | set(b.entries)
    for index in listed:
        if a[index] != b[index]:
            return False
    if a.size is not None and a.size < 100:
        return all(a[i] == b[i] for i in range(a.size))
    return a.default == b.default
