"""Lab 14: covering a line with cells (Ábrahám, Davenport, England and Kremer, 2021)."""

from smtlab import Cell, NotStarted, Poly, Real, between, is_rational


def cell_around(roots: dict[Poly, list[Real]], value: Real) -> Cell:
    """The cell of the line that has this value, given the roots of some polynomials.

    Set `low` and `high`, and for each of them that is finite, `lower` or `upper`: a polynomial with
    that root. If there are several, take one of the least total degree.
    """
    ### BEGIN SOLUTION
    owner: dict[Real | None, Poly] = {}
    for p in sorted(roots, key=Poly.degree, reverse=True):
        owner.update(dict.fromkeys(roots[p], p))
    ends = [root for own in roots.values() for root in own]
    low = max((root for root in ends if root <= value), default=None)
    high = min((root for root in ends if root >= value), default=None)
    return Cell(low, high, owner.get(low), owner.get(high))
    ### END SOLUTION


def next_sample(cells: list[Cell]) -> Real | None:
    """A number that is in none of the cells, or None. It is rational if any such number is.

    The cells come in any order, and may overlap. Change nothing.
    """
    ### BEGIN SOLUTION
    starts = sorted(cell.low for cell in cells if cell.low is not None)
    last_resort = None
    # Whatever is not covered starts at -∞, or at the high end of a cell.
    for edge in [None, *(cell.high for cell in cells if cell.high is not None)]:
        above = between(edge, next((low for low in starts if edge is None or low > edge), None))
        for value in (above, edge):
            if value is not None and not any(cell.has(value) for cell in cells):
                if is_rational(value):
                    return value
                last_resort = value
    return last_resort
    ### END SOLUTION


def smallest_cover(cells: list[Cell]) -> list[Cell]:
    """As few of the cells as cover the whole line, in ascending order. All of them together do.

    They come in any order, and may overlap. Change nothing.
    """
    ### BEGIN SOLUTION
    cover: list[Cell] = []
    edge = None
    while True:
        # All below `edge` is covered. The next cell must reach back to it.
        able = [c for c in cells if c.low is None or (edge is not None and c.low < edge)]
        if edge is not None and not any(cell.has(edge) for cell in able):
            cover.append(next(cell for cell in cells if cell.has(edge)))
            able = [cell for cell in cells if cell.low == edge]
        cover.append(max(able, key=lambda cell: (cell.high is None, cell.high or 0)))
        if (edge := cover[-1].high) is None:
            return cover
    ### END SOLUTION
