"""Lab 14: covering a line with cells (Ábrahám, Davenport, England and Kremer, 2021)."""

from smtlab import Cell, NotStarted, Poly, Real, between, is_rational


def cell_around(roots: dict[Poly, list[Real]], value: Real) -> Cell:
    """The cell of the line that has this value, given the roots of some polynomials.

    Set `low` and `high`, and for each of them that is finite, `lower` or `upper`: a polynomial with
    that root. If there are several, take one of the least total degree.
    """
    raise NotStarted("cell_around")  # TODO: your code replaces this line


def next_sample(cells: list[Cell]) -> Real | None:
    """A number that is in none of the cells, or None. It is rational if any such number is.

    The cells come in any order, and may overlap. Change nothing.
    """
    raise NotStarted("next_sample")  # TODO: your code replaces this line


def smallest_cover(cells: list[Cell]) -> list[Cell]:
    """As few of the cells as cover the whole line, in ascending order. All of them together do.

    They come in any order, and may overlap. Change nothing.
    """
    raise NotStarted("smallest_cover")  # TODO: your code replaces this line
