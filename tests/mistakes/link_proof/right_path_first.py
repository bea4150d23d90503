"""Model-written. Takes the path out, then puts it back reversed."""


def link_proof(egraph, a, b, reason):
    path, node = [], a
    while node in egraph.proof:
        above, why = egraph.proof.pop(node)
        path.append((above, (node, why)))
        node = above
    egraph.proof.update(path)
    egraph.proof[a] = (b, reason)
    egraph.links.append((a, b))
