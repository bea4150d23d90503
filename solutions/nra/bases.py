"""Lab 12: Gröbner bases (Buchberger, 1965), with the origins of each polynomial."""

from smtlab import NotStarted, Poly, Tracked


def reduce_by(given: Tracked, basis: list[Tracked]) -> Tracked:
    """The remainder: subtract multiples of the basis until no leading term of it divides any term.

    Its origins are the given ones, and those of just the members that you used. No member is 0.
    Do not scale the remainder, and change nothing.
    """
    ### BEGIN SOLUTION
    (rest, origins), remainder = given, Poly(0)
    heads = [(member.poly.leading, member) for member in basis]
    while rest:
        term = rest.leading
        for head, member in heads:
            if head.divides(term):
                rest -= term / head * member.poly
                origins |= member.origins
                break
        else:
            remainder, rest = remainder + term, rest - term
    return Tracked(remainder, origins)
    ### END SOLUTION


def groebner_basis(equations: list[Tracked], patience: int) -> list[Tracked]:
    """The equations, and the remainders of S-polynomials, until every such remainder is 0.

    If you come upon a constant that is not 0, return a list of just that. Add at most `patience`
    polynomials, and return what you have if you would need more. No equation is 0. Change nothing.
    """
    ### BEGIN SOLUTION
    basis = list(equations)
    if constants := [member for member in basis if not member.poly.variables]:
        return constants[:1]
    # The list grows as it is read, so each new member meets all before it.
    for count, (p, of_p) in enumerate(basis):
        for q, of_q in basis[:count]:
            multiple = p.leading.lcm(q.leading)
            if multiple.degree() == p.degree() + q.degree():
                continue  # Leading terms with no common variable leave no remainder.
            s = multiple / p.leading * p - multiple / q.leading * q
            rest, origins = reduce_by(Tracked(s, of_p | of_q), basis)
            if rest and not rest.variables:
                return [Tracked(rest, origins)]
            if rest and len(basis) == len(equations) + patience:
                return basis
            if rest:
                basis.append(Tracked(rest / rest.terms()[0][0], origins))
    return basis
    ### END SOLUTION
