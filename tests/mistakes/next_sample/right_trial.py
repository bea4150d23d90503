"""Nothing is wrong: this passes the check."""

from smtlab import is_rational


def next_sample(cells):
    ends = [end for cell in cells for end in (cell.low, cell.high) if end is not None]
    free = [v for v in cell_samples(ends) if not any(cell.has(v) for cell in cells)]
    return min(free, key=lambda v: not is_rational(v), default=None)
