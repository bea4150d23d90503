"""Model-written. Goes through the listed indices."""


def arrays_equal(a, b):
    listed = set(a.entries) | set(b.entries)
    for index in listed:
        if a[index] != b[index]:
            return False
    if a.size is not None and len(listed) >= a.size:
        return True
    return a.default == b.default
