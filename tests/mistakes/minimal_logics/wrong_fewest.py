"""Model-written. Returns the one with the fewest features.

Mistake: lost
"""


def minimal_logics(needs, logics):
    able = [name for name in logics if needs <= logics[name]]
    return sorted(able, key=lambda name: len(logics[name]))[:1]
