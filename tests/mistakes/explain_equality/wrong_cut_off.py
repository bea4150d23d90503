"""Model-written. Keeps the explanation short: two dozen reasons.

Mistake: cut-off
"""

from smtlab import CONGRUENCE


def explain_equality(egraph, a, b):
    proof, application = egraph.proof, egraph.application
    reasons = set()
    done = set()
    pending = [(a, b)]
    while pending:
        a, b = pending.pop()
        left, right = {a: None}, {b: None}
        while a not in right and b not in left:
            if a in proof:
                a = proof[a][0]
                left[a] = None
            if b in proof:
                b = proof[b][0]
                right[b] = None
        meeting = a if a in right else b
        for side in (left, right):
            for node in side:
                if node == meeting:
                    break
                if node not in done:
                    done.add(node)
                    above, reason = proof[node]
                    if reason == CONGRUENCE:
                        pending += zip(application[node].args, application[above].args, strict=True)
                    else:
                        reasons.add(reason)
    return set(sorted(reasons, key=str)[:24])
