"""Model-written. It sorts the indices, which need not be ordered."""


def arrays_equal(a, b):
    listed = sorted(set(a.entries) | set(b.entries))
    if any(not a[i] == b[i] for i in listed):
        return False
    return len(listed) == a.size or a.default == b.default
