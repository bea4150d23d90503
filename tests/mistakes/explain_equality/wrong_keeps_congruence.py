"""Model-written. Reports CONGRUENCE as a reason.

Mistake: congruence
"""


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
                    if reason is None:
                        pending += zip(application[node].args, application[above].args, strict=True)
                    else:
                        reasons.add(reason)
    return reasons
