"""Model-written. Lets two equal logics rule each other out.

Mistake: lost
"""


def minimal_logics(needs, logics):
    able = [name for name in logics if needs <= logics[name]]
    return [a for a in able if not any(a != b and logics[b] <= logics[a] for b in able)]
