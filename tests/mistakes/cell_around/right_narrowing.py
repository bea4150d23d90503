"""Model-written. Narrows the whole line, root by root."""

from smtlab import Cell


def cell_around(roots, value):
    cell = Cell(None, None)
    for p in sorted(roots, key=lambda p: p.degree()):
        for r in roots[p]:
            if not r > value and (cell.low is None or r > cell.low):
                cell = cell._replace(low=r, lower=p)
            if not r < value and (cell.high is None or r < cell.high):
                cell = cell._replace(high=r, upper=p)
    return cell
