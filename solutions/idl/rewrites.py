"""Lab 01: every comparison becomes a Boolean combination of *bounds*, `y - x <= n`."""

from smtlab import (
    ZERO,
    And,
    Comparison,
    Distinct,
    Eq,
    Ge,
    Gt,
    Le,
    Lt,
    Not,
    NotStarted,
    Num,
    Or,
    Sub,
    Term,
    Var,
)


def negate_bound(bound: Term) -> Term:
    """Return the bound that holds exactly when this one does not, over the integers.

    Both the argument and the result have the form `y - x <= n`.
    """
    ### BEGIN SOLUTION
    match bound:
        case Le(Sub(y, x), Num(n)):
            return x - y <= -n - 1
    raise ValueError(f"not a bound: {bound}")
    ### END SOLUTION


def to_difference(atom: Term) -> Term:
    """Return an equivalent atom of the form `(op (- y x) n)`. Its operator may be another one.

    The argument has one of these forms, where x and y are variables and n is any integer:

        (op (- y x) n)   (op n (- y x))   (op y x)   (op x n)   (op n x)

    and op is Lt, Le, Gt, Ge, Eq or Distinct. Where a second variable is missing, use ZERO.
    """
    ### BEGIN SOLUTION
    mirrored: dict[type, type] = {Lt: Gt, Le: Ge, Gt: Lt, Ge: Le, Eq: Eq, Distinct: Distinct}
    assert isinstance(atom, Comparison)
    op = type(atom)
    match atom:
        case Comparison(Num() as n, other):
            return to_difference(mirrored[op](other, n))
        case Comparison(Var() as y, Var() as x):
            return op(y - x, 0)
        case Comparison(Var() as x, Num() as n):
            return op(x - ZERO, n)
    return atom
    ### END SOLUTION


def to_bounds(atom: Term) -> Term:
    """Return an equivalent formula made only of bounds `y - x <= n`, And, Or and Not.

    The argument has the form `(op (- y x) n)`, where op is Lt, Le, Gt, Ge, Eq or Distinct.
    """
    ### BEGIN SOLUTION
    match atom:
        case Le():
            return atom
        case Lt(Sub(y, x), Num(n)):
            return y - x <= n - 1
        case Ge(Sub(y, x), Num(n)):
            return x - y <= -n
        case Gt(Sub(y, x), Num(n)):
            return x - y <= -n - 1
        case Eq(Sub(y, x), Num(n)):
            return And(y - x <= n, x - y <= -n)
        case Distinct(Sub(y, x), Num(n)):
            return Or(y - x <= n - 1, x - y <= -n - 1)
    raise ValueError(f"not a difference: {atom}")
    ### END SOLUTION
