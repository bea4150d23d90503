"""Model-written. By recursion, with each member scaled."""


def sturm_chain(p):
    def rest(a, b):
        return [a * 3, *rest(b, a // b * b - a)] if b else [a]

    return rest(p, p.derivative())
