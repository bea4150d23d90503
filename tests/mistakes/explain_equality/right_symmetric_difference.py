"""Model-written. The path is what lies on just one of the two ways up."""

from smtlab import CONGRUENCE


def explain_equality(egraph, a, b):
    pairs, seen, reasons = [(a, b)], {(a, b)}, set()
    for pair in pairs:
        path = set()
        for node in pair:
            while node in egraph.proof:
                path ^= {node}
                node = egraph.proof[node][0]
        for node in path:
            above, reason = egraph.proof[node]
            reasons.add(reason)
            if reason == CONGRUENCE:
                new = set(zip(egraph.application[node][1], egraph.application[above][1])) - seen
                seen |= new
                pairs += new
    return reasons - {CONGRUENCE}
