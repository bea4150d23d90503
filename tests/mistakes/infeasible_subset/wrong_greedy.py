"""Model-written. Takes the most frequent one until all cells are met, and drops none.

Mistake: spare
"""


def infeasible_subset(broken):
    chosen = set()
    while left := [own for own in broken if not own & chosen]:
        chosen.add(max(set().union(*left), key=lambda c: sum(c in own for own in left)))
    return chosen
