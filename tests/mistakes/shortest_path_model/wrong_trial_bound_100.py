"""Model-written. Stops after 100 rounds, so a longer chain gets no model.

Mistake: cut-off
"""

CFG = {}


def setup():
    CFG["max"] = 100


setup()


def shortest_path_model(graph):
    d = {n: 0 for n in graph.nodes}
    for _ in range(CFG["max"]):
        ch = False
        for s, t, w in graph.edges:
            if d[s] + w < d[t]:
                d[t] = d[s] + w
                ch = True
        if not ch:
            break
    return d
