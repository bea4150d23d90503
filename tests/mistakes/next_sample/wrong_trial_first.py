"""Takes the first free sample, rational or not.

Mistake: irrational
"""


def next_sample(cells):
    ends = [end for cell in cells for end in (cell.low, cell.high) if end is not None]
    free = [v for v in cell_samples(ends) if not any(cell.has(v) for cell in cells)]
    return free[0] if free else None
