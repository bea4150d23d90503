"""Model-written. Compares each logic with the first thirty only.

Mistake: cut-off
"""


def minimal_logics(needs, logics):
    able = [name for name in logics if needs <= logics[name]]
    return [a for a in able if not any(logics[b] < logics[a] for b in able[:30])]
