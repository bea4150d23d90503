"""Model-written. Compares with logics that will not do.

Mistake: lost
"""


def minimal_logics(needs, logics):
    able = [name for name in logics if needs <= logics[name]]
    return [a for a in able if not any(logics[b] < logics[a] for b in logics)]
