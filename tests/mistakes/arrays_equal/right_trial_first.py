"""Model-written. The first attempt, written from the notebook alone."""


def arrays_equal(a, b):
    listed = set(a.entries) | set(b.entries)
    if any(not a[i] == b[i] for i in listed):
        return False
    return len(listed) == a.size or a.default == b.default
