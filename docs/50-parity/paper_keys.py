"""Students never get this file."""

from itertools import combinations

from .paper import Rows, total


def odd_rows(rows: Rows) -> tuple[str, list[str]]:
    subsets = (subset for size in range(2, 7) for subset in combinations(range(6), size))
    found = next(one for one in subsets if total([rows[at] for at in one]) == (frozenset(), 1))
    steps = []
    for count in range(2, len(found) + 1):
        names, bit = total([rows[at] for at in found[:count]])
        added = " and ".join(f"({at + 1})" for at in found[:count])
        steps.append(f"{added} add up to {' + '.join(sorted(names)) or 0} = {bit}.")
    return ", ".join(str(at + 1) for at in found), steps
