"""Model-written. It reads an entry of 0 or False as missing.

Mistake: entry
"""


def arrays_equal(a, b):
    listed = set(a.entries) | set(b.entries)
    if any((a.entries.get(i) or a.default) != (b.entries.get(i) or b.default) for i in listed):
        return False
    return len(listed) == a.size or a.default == b.default
