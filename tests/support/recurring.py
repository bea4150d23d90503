"""Random scripts whose terms recur: under functions, in `ite`, in sums and in asserted equations.

Terms that are drawn afresh hardly ever coincide. Here they come from a small pool, in which each
is built from earlier ones, as in the scripts that people and verifiers write.
"""

from .scripts import OPERATORS, ScriptMaker

FUNCTIONS = ["g (S) S", "h (S S) S", "t (S) Bool", "b (Bool S) S", "m (S) V", "o (V) S"]


class RecurringMaker(ScriptMaker):
    """What the four logics share. `terms` and `conditions` are the pools."""

    operators = (*OPERATORS, "=", "=")

    def preamble(self):
        rng = self.rng
        self.ints, self.spread, self.offset = self.ints[:4], rng.choice([1, 2, 4]), 0
        self.terms, self.conditions = list(self.ints), list(self.bools)
        for _ in range(rng.randint(2, 8)):
            if not self.conditions or rng.random() < 0.25:
                self.conditions.append(self.comparison())
            self.terms.append(rng.choice(self.general_terms() + self.arithmetic_terms()))
        functions = (f"(declare-fun {f.replace('S', self.sort)})" for f in FUNCTIONS)
        return ["(declare-sort U 0)", "(declare-sort V 0)", *functions]

    def old(self):
        """A term from the pool, more often a late one. Its length stays bounded."""
        short = [term for term in self.terms if len(term) < 150]
        return short[max(self.rng.randrange(len(short)) for _ in range(2))]

    def operand(self):
        return self.number() if self.rng.random() < 0.2 else self.old()

    def general_terms(self):
        condition, s, t = self.rng.choice(self.conditions), self.operand(), self.operand()
        choices = [f"(ite {condition} {s} {t})"] * 5
        calls = [f"(g {s})", f"(g {t})", f"(h {s} {t})", f"(b {condition} {s})", f"(o (m {s}))"]
        return choices + calls

    def arithmetic_terms(self):
        condition = self.rng.choice(self.conditions)
        return [
            f"(+ {self.old()} {self.number()})",
            f"(- {self.old()} {self.number()})",
            f"(ite {condition} {self.number()} {self.number()})",
        ]

    def side(self):
        return self.rng.choice([self.old(), self.old(), self.operand(), f"(g {self.old()})"])

    def comparison(self):
        if self.rng.random() < 0.15:
            return f"(t {self.old()})"
        return f"({self.rng.choice(self.operators)} {self.side()} {self.side()})"

    def opening(self):
        """Asserted equations, which the solver may use to eliminate a variable."""
        for _ in range(self.rng.choice([0, 1, 1, 2])):
            yield f"(= {self.var()} {self.old()})"

    def atom(self):
        rare = [self.rng.choice(self.conditions), f"(distinct (m {self.old()}) (m {self.old()}))"]
        return self.rng.choice(rare) if self.rng.random() < 0.15 else self.comparison()

    def formula(self, depth):
        """Shallow, since the terms are deep."""
        return super().formula(min(depth, 1))


class RecurringIntegers(RecurringMaker):
    def arithmetic_terms(self):
        s, t, divisor = self.old(), self.old(), self.rng.choice(["2", "3", "(- 2)", "0"])
        sums = [f"(+ {s} {t})", f"(- {s} {t})", f"(* 2 {s})", f"(abs {s})", f"(- {s})"]
        return [*super().arithmetic_terms(), *sums, f"(div {s} {divisor})", f"(mod {t} {divisor})"]


class RecurringReals(RecurringMaker):
    sort = "Real"

    def number(self):
        value = self.rng.randint(-2 * self.spread, 2 * self.spread) / 2
        return str(value) if value >= 0 else f"(- {-value})"

    def arithmetic_terms(self):
        s, t = self.old(), self.old()
        sums = [f"(+ {s} {t})", f"(- {s} {t})", f"(* 2.0 {s})", f"(abs {s})", f"(/ {s} 3.0)"]
        return [*super().arithmetic_terms(), *sums]


class RecurringElements(RecurringMaker):
    sort = "U"
    operators = ("=", "=", "distinct")

    def number(self):
        return self.var()

    def opening(self):
        yield f"(= {self.var()} {self.old()})"

    def arithmetic_terms(self):
        return []


RECURRING_MAKERS = {
    "QF_UFLIA": RecurringIntegers,
    "QF_UFLRA": RecurringReals,
    "QF_UFIDL": RecurringMaker,
    "QF_UF": RecurringElements,
}
