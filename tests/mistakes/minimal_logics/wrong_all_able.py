"""Model-written. Returns all that will do.

Mistake: above
"""


def minimal_logics(needs, logics):
    able = [name for name in logics if needs <= logics[name]]
    return able
