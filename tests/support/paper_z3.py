"""Reads the text of paper problems for Z3, without the problems' own readers."""

import re
from fractions import Fraction

import z3

from smtlab.course.paper import answers


def comparison(text, variable=z3.Real):
    """Of two sums, as in "2x − y ≤ 3"."""
    left, sign, right = re.split("([<>≤≥=≠])", text.replace("−", "-").replace(" ", ""))

    def side(own):
        parts = [
            re.fullmatch(r"([-+]?)(\d*)(\w*)", p).groups() for p in re.findall(r"[-+]?\w+", own)
        ]
        return sum(int(s + (n or "1")) * (variable(x) if x else 1) for s, n, x in parts)

    a, b = side(left), side(right)
    return {"<": a < b, ">": a > b, "≤": a <= b, "≥": a >= b, "=": a == b, "≠": a != b}[sign]


def is_sat(*formulas):
    solver = z3.SimpleSolver()
    solver.add(*formulas)
    return solver.check() == z3.sat


def values(line):
    pairs = [item.split(" = ") for item in line.replace("−", "-").split(", ")]
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a name has two values")
    return {name: Fraction(number) for name, number in pairs}


def shortest(edges, starts):
    """By trying every path."""
    paths = [([start], 0) for start in starts]
    for path, total in paths:
        paths += [([*path, y], total + w) for x, y, w in edges if x == path[-1] and y not in path]
    return {path[-1]: total for path, total in sorted(paths, key=lambda one: -one[1])}


def fault(problem, variant, text):
    return problem().fault(variant, answers.lines(text))
