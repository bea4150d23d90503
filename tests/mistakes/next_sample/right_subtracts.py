"""Model-written. Takes each cell away from a list of free pieces."""

from smtlab import Cell, between, is_rational


def next_sample(cells):
    def sample(piece):
        return piece.low if piece.is_point else between(piece.low, piece.high)

    free = [Cell(None, None)]
    for cell in cells:
        for end in (cell.low, cell.high):
            for piece in list(free):
                if end is not None and piece.has(end) and not piece.is_point:
                    free.remove(piece)
                    free += [Cell(piece.low, end), Cell(end, end), Cell(end, piece.high)]
        free = [piece for piece in free if not cell.has(sample(piece))]
    return max(map(sample, free), key=is_rational, default=None)
