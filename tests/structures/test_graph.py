from collections import Counter
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smtlab import Edge
from smtlab.structures.graph import in_path_order

small = st.integers(-3, 3)


@given(st.lists(st.builds(Edge, small, small, small)))
def test_ordering_loses_no_edge(edges):
    assert Counter(in_path_order(edges)) == Counter(edges)


@pytest.mark.parametrize("seed", range(5))
def test_a_chain_comes_out_in_order(seed):
    chain = [Edge(i, i + 1, -1) for i in range(50)]
    assert in_path_order(Random(seed).sample(chain, 50)) == chain


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("start", [0, 50])
def test_two_passes_cross_a_chain_of_equalities_either_way(seed, start):
    chain = [Edge(*ends, 0) for i in range(50) for ends in ((i, i + 1), (i + 1, i))]
    reached = {start}
    for source, target, _ in 2 * in_path_order(Random(seed).sample(chain, 100)):
        if source in reached:
            reached.add(target)
    assert len(reached) == 51
