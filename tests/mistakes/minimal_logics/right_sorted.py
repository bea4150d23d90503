"""Model-written. From the smallest up."""


def minimal_logics(needs, logics):
    found = []
    for name in sorted(logics, key=lambda name: len(logics[name])):
        if needs.issubset(logics[name]) and not any(logics[n] < logics[name] for n in found):
            found.append(name)
    return found
