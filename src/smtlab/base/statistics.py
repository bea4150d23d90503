"""Counts of what a search did."""

from __future__ import annotations


class Statistics:
    def __init__(self) -> None:
        self.variables = 0
        self.clauses = 0
        self.decisions = 0
        self.propagations = 0
        self.conflicts = 0
        self.restarts = 0
        self.deleted_clauses = 0
        self.theory_checks = 0
        self.theory_conflicts = 0
        self.theory_conflict_literals = 0
        self.theory_propagations = 0
        self.theory_explanations = 0
        self.theory_splits = 0
        self.theory_lemmas = 0
        # Only the debug mode of CDCL(T) counts these. Those proved are among those audited.
        self.claims_audited: int | None = None
        self.claims_proved: int | None = None
        self.claims_not_audited: int | None = None
        self.seconds = 0.0
        self.report = ""
        self.passes: list[str] = []

    def as_dict(self) -> dict[str, float]:
        counts = ((name, n) for name, n in vars(self).items() if isinstance(n, (int, float)))
        return {name: round(count, 3) for name, count in counts}

    def __repr__(self) -> str:
        counts = ", ".join(f"{name}={value}" for name, value in self.as_dict().items())
        passes = f"passes: {', '.join(self.passes)}" if self.passes else ""
        return "\n".join(filter(None, [counts, passes, self.report]))
