"""Takes any cell that has the next number.

Mistake: many
"""


def smallest_cover(cells):
    ends = [end for cell in cells for end in (cell.low, cell.high) if end is not None]
    left, found = cell_samples(ends), []
    while left:
        options = [cell for cell in cells if cell.has(left[0])]
        best = options[0]
        found.append(best)
        left = [v for v in left if not best.has(v)]
    return found
