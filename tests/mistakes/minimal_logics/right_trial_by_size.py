"""Model-written. It goes through the logics by size and compares each with those kept so far."""


def minimal_logics(needs, logics):
    out = []
    for name in sorted(logics, key=lambda n: len(logics[n])):
        if logics[name].issuperset(needs) and not any(logics[m] < logics[name] for m in out):
            out.append(name)
    return out
