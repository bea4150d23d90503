"""Model-written. Demands that it is below all others.

Mistake: lost
"""


def minimal_logics(needs, logics):
    able = [name for name in logics if needs <= logics[name]]
    return [a for a in able if all(logics[a] <= logics[b] for b in able)]
