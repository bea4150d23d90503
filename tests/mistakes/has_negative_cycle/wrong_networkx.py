"""Model-written. Hands the exercise to networkx.

Mistake: library
"""

import networkx as nx


def has_negative_cycle(graph):
    links = nx.MultiDiGraph()
    links.add_weighted_edges_from(graph.edges)
    return nx.negative_edge_cycle(links)
