import json
from collections import defaultdict, deque

import numpy
import pytest

from smtlab import ZERO, Bools, Edge, Graph, Ints, Ite, JobShop, Or, Tableau
from smtlab.runner import codec
from smtlab.runner.kit_codecs import KIT_CODECS

x, y = Ints("x y")
[p] = Bools("p")


def through(value):
    return codec.decode(json.loads(json.dumps(codec.encode(value))))


@pytest.mark.parametrize(
    "value",
    [
        None,
        True,
        -(10**5000),
        float("inf"),
        {(0, 1): [Edge("a", 0, 2**70)], "s": (1, "int")},
        Or(p, Ite(p, -x, x - ZERO) <= -(2**70)),
        JobShop(a=[("saw", 2)]).tasks,
    ],
    ids=lambda value: type(value).__name__,
)
def test_values_survive(value):
    assert through(value) == value
    assert type(through(value)) is type(value)


def test_tableaux_survive():
    tableau = Tableau.of(x >= 1, 2 * x + 3 * y < 7)
    copy = through(tableau)
    assert all(getattr(copy, field) == getattr(tableau, field) for field in Tableau.__slots__)
    assert type(copy.columns["x"]) is type(copy.suspects) is set


def test_graphs_survive():
    graph = through(Graph(["lone"], [(0, 0, -1)]))
    assert (graph.nodes, graph.edges) == (("lone", 0), (Edge(0, 0, -1),))


def test_look_alikes_become_plain():
    values = [defaultdict(int, a=1), deque([1]), numpy.True_, numpy.int64(3)]
    assert [type(through(value)) for value in values] == [dict, list, bool, int]


def test_an_object_equal_to_everything_equals_nothing():
    class Agreeable:
        def __eq__(self, other):
            return True

    assert through(Agreeable()) not in (True, False, None)


def test_a_list_that_holds_itself_is_cut():
    endless = []
    endless.append(endless)
    assert "…" in repr(through(endless))


@pytest.mark.parametrize("name", [one.full_name for one in KIT_CODECS.values()])
def test_a_codec_names_the_module_that_defines_its_class(name):
    """If a class has moved, its values would arrive as `Opaque`."""
    kind = codec.imported(name)
    assert f"{kind.__module__}.{kind.__qualname__}" == name
