"""Model-written. Always compares the defaults.

Mistake: hidden
"""


def arrays_equal(a, b):
    listed = set(a.entries) | set(b.entries)
    for index in listed:
        if a[index] != b[index]:
            return False
    return a.default == b.default
