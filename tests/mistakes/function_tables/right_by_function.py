"""Model-written. One comprehension for each function."""


def function_tables(egraph):
    calls, root = egraph.application, egraph.root
    return {
        name: {tuple(map(root.get, xs)): root[n] for n, (f, xs) in calls.items() if f == name}
        for name in {call.function for call in calls.values()}
    }
