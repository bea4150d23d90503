"""This lab's job, which runs in a worker."""

from __future__ import annotations

from typing import Any

from ...runner.jobs import Context, Driver
from ...structures.network import Network


class _NetworkDriver(Driver):
    """`add` adds an edge. `assert` calls the exercise, and adds the edge if the result is None.

    `pop` keeps the potential, which stays feasible when edges are removed.
    """

    def step(self, kind: str, arguments: list[Any]) -> None:
        if kind == "add":
            self.state.add(*arguments)
        elif kind == "assert":
            if self.call(arguments) is None:
                self.state.add(*arguments)
        elif kind == "pop":
            potential = self.state.potential
            super().step(kind, arguments)
            self.state.potential = potential
        else:
            super().step(kind, arguments)


def drive_network(
    context: Context, name: str, network: Network, steps: list[Any], counts: bool
) -> Any:
    return _NetworkDriver(context, name, network, counts).run(steps)
