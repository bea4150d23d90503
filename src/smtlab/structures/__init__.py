"""The data structures that exercises work on: graph, network, e-graph and tableau."""
