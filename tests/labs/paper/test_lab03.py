from itertools import pairwise

from smtlab.labs.lab03_models.paper import BestSchedule, Project
from support.paper import confirm_kind
from support.paper_z3 import fault, shortest, values


def is_shifted(graph, text):
    distance, model = map(values, text.splitlines())
    expected = shortest(graph.edges, graph.nodes)
    return distance == expected and model == {x: n - expected["ZERO"] for x, n in expected.items()}


def test_shortest_paths():
    confirm_kind("03", "shortest-paths", is_shifted)


def is_best(project, text):
    (hours, orders), (first, second) = project, text.splitlines()
    start, chain = values(first), second.split(" → ")
    distance = shortest([(x, y, -hours[x]) for x, y in orders], hours)
    best = max(hours[x] - distance[x] for x in hours)
    return (
        all(0 <= start[x] <= best - hours[x] for x in hours)
        and all(start[x] + hours[x] <= start[y] for x, y in orders)
        and set(pairwise(chain)) <= set(orders)
        and sum(hours[x] for x in chain) == best
    )


def test_best_schedule():
    confirm_kind("03", "best-schedule", is_best)


def test_any_best_schedule_counts():
    project = Project({"a": 3, "b": 1, "c": 2}, [("a", "c"), ("b", "c")])
    assert fault(BestSchedule, project, "starts: c=3, b=1, a=0; a, c") is None
    assert fault(BestSchedule, project, "a=0, b=0, c=2; b, c").startswith("Line 1: c starts")
