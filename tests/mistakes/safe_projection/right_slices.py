"""Model-written. Slices lists, and takes each pair in both orders."""

from smtlab import Poly, sign_at, subresultants


def safe_projection(polys, x, point):
    def needed(parts):
        signs = [abs(sign_at(part, point)) for part in parts]
        return parts[: [*signs, 1].index(1) + 1]

    found, cut = [], []
    for p in polys:
        own = p.coefficients(x)
        found += needed(own[::-1])
        top = len(own) - len(needed(own[::-1]))
        if top:
            cut.append(sum(own[n] * Poly(x) ** n for n in range(top + 1)))
    for i, p in enumerate(cut):
        for j, q in enumerate(cut):
            found += needed(subresultants(q.derivative(x) if i == j else q, p, x))
    return {part for part in found if part.variables}
