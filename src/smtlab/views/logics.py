"""Logics, ordered by what they admit."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Set
from itertools import permutations
from statistics import fmean
from typing import TYPE_CHECKING

from ..base.errors import PlainError
from ..smtlib.logics import admitted
from .picture import BLUE, FILLS, GREY, INK, Picture, canvas, label

if TYPE_CHECKING:
    from matplotlib.figure import Figure

USUAL = "QF_IDL QF_UF QF_LIA QF_UFIDL QF_NIA QF_ALIA QF_UFLIA QF_UFNIA QF_AUFLIA QF_AUFNIA"
_MOST_LOGICS = 30


def _known(name: str) -> frozenset[str]:
    if (features := admitted(name)) is None:
        raise PlainError(f"{name!r:.40} is not the name of a logic")
    return features


def lattice(
    logics: Mapping[str, Set[str]] | Collection[str] = tuple(USUAL.split()),
    needs: Collection[str] | None = None,
    marked: Collection[str] = (),
    caption: str = "",
) -> Picture:
    """A line leads up to a logic that admits more. Those that admit all `needs` are filled."""
    table = dict(logics) if isinstance(logics, Mapping) else {n: _known(n) for n in logics}
    if len(table) > _MOST_LOGICS:
        raise PlainError(f"a lattice has room for {_MOST_LOGICS} logics, not {len(table)}")
    key = "" if needs is None else f"Filled: admits {', '.join(sorted(needs)) or 'nothing more'}."
    caption = f"{key} {caption}".strip()

    def paint() -> Figure:
        import networkx as nx

        order: nx.DiGraph[str] = nx.DiGraph()
        order.add_nodes_from(table)
        order.add_edges_from((a, b) for a, b in permutations(table, 2) if table[a] < table[b])
        rows, steps = list(nx.topological_generations(order)), nx.transitive_reduction(order)
        width = max(4.0, 1.5 * max(map(len, rows), default=1))
        made, axes = canvas(width, 0.75 * len(rows) + 0.1, caption)
        at: dict[str, tuple[float, int]] = {}
        for height, row in enumerate(rows):
            pull = {n: fmean([at[own][0] for own in steps.pred[n]] or [0]) for n in row}
            for index, name in enumerate(sorted(row, key=pull.__getitem__)):
                at[name] = (index + 0.5) / len(row), height
        for low, high in steps.edges:
            # An edge that skips a row bends round it.
            bend = "arc3,rad=0.25" if at[high][1] - at[low][1] > 1 else "arc3,rad=0.0"
            line = {"arrowstyle": "-", "color": GREY, "connectionstyle": bend}
            axes.annotate("", at[high], at[low], arrowprops=line, zorder=1)
        for name, (x, y) in at.items():
            is_able, is_marked = needs is not None and set(needs) <= table[name], name in marked
            box = {"boxstyle": "round,pad=0.35", "fc": FILLS[0] if is_able else "white"}
            edge = {"ec": BLUE if is_marked else GREY, "lw": 2.8 if is_marked else 1}
            weight = "bold" if is_marked else "normal"
            axes.text(
                x,
                y,
                label(name, 14),
                ha="center",
                va="center",
                color=INK,
                weight=weight,
                bbox=box | edge,
            )
        axes.set(xlim=(0, 1), ylim=(-0.45, len(rows) - 0.55))
        return made

    return Picture(paint, f"The logics {', '.join(label(n) for n in table)}. {caption}".strip())
