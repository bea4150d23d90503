"""Random scripts in integer difference logic, in all the ways that people write it."""

from random import Random

OPERATORS = ["<", "<=", ">", ">=", "=", "distinct"]


class ScriptMaker:
    """`checks` holds, for each check in `text`, its live assertions by name and its assumptions."""

    def __init__(self, seed):
        self.rng = rng = Random(seed)
        self.ints = ["x", "y", "z", "|a b|", "u", "v", "w"][: rng.randint(1, 7)]
        self.bools = ["p", "q", "r"][: rng.randint(0, 3)]
        self.spread = rng.choice([1, 3, 3, 8, 30])
        self.offset = rng.choice([0] * 9 + [2**64])
        self.strict = rng.random() < 0.4
        self.macros = False
        self.declarations = [f"(declare-const {name} Int)" for name in self.ints]
        self.declarations += [f"(declare-fun {name} () Bool)" for name in self.bools]
        self.definitions = []
        if not self.strict:
            self.definitions.append(f"(define-fun f ((x Int) (k Bool)) Bool (or k {self.atom()}))")
            self.macros = True
        self.checks = []
        self.text = "\n".join([*self.declarations, *self.definitions, *self.commands()])

    def number(self):
        value = self.rng.randint(-self.spread, self.spread) + self.offset * self.rng.randint(-1, 1)
        return str(value) if value >= 0 else f"(- {-value})"

    def var(self):
        return self.rng.choice(self.ints)

    def offset_term(self, depth=1):
        x, n = self.var(), self.number()
        if depth and self.rng.random() < 0.15:
            return f"(ite {self.formula(0)} {self.offset_term(depth - 1)} {self.offset_term(0)})"
        return self.rng.choice([x, x, n, f"(+ {x} {n})", f"(+ {n} {x})", f"(- {x} {n} 1)"])

    def atom(self):
        rng = self.rng
        op, x, y, n = rng.choice(OPERATORS), self.var(), self.var(), self.number()
        if self.strict or rng.random() < 0.4:
            return rng.choice([f"({op} (- {y} {x}) {n})"] * 3 + [f"({op} {y} {x})"])
        k = rng.choice(["2", "3", "(- 2)", "0"])
        forms = [
            lambda: f"({op} {n} (- {y} {x}))",
            lambda: f"({op} {x} {n})",
            lambda: f"({op} {n} {x})",
            lambda: f"({op} (- {x}) {n})",
            lambda: f"({op} (abs (- {y} {x})) {n})",
            lambda: f"({op} (* {k} (- {y} {x})) {n})",
            lambda: f"({op} {n} (* {x} {k}))",
            lambda: f"({op} (+ {x} {x}) (+ {y} {n} {y}))",
            lambda: f"({op} {self.offset_term()} {self.offset_term()})",
            lambda: f"({op} {self.offset_term()} {self.offset_term()} {self.offset_term(0)})",
        ]
        return rng.choice(forms)()

    def formula(self, depth):
        rng = self.rng
        if depth == 0 or rng.random() < 0.2:
            if self.bools and rng.random() < 0.15:
                return rng.choice([*self.bools, *self.bools, "true", "false"])
            return self.atom()
        kind = rng.choice(
            ["or"] * 5 + ["and", "not", "=>", "xor", "=", "distinct", "ite", "let", "f"]
        )
        if kind == "let":
            # It swaps two declared names, which only a parallel binding gets right.
            x, y = self.var(), self.var()
            bindings = f"({x} {y}) ({y} {x})" if x != y else f"({x} {self.var()})"
            return f"(let ({bindings}) {self.formula(depth - 1)})"
        if kind == "f":
            return f"(f {self.var()} {self.formula(depth - 1)})" if self.macros else self.atom()
        count = {"not": 1, "ite": 3}.get(kind, rng.choice([2, 2, 2, 3]))
        return f"({kind} {' '.join(self.formula(depth - 1) for _ in range(count))})"

    def commands(self):
        rng, scopes, serial = self.rng, [[]], 0
        for _ in range(rng.randint(1, 3)):
            if rng.random() < 0.5:
                scopes.append([])
                yield "(push 1)"
            for _ in range(rng.randint(1, 2 + 2 * len(self.ints))):
                formula, serial = self.formula(rng.choice([0, 1, 1, 2, 3])), serial + 1
                name = f"n{serial}" if rng.random() < 0.3 else None
                scopes[-1].append((name, formula))
                yield f"(assert (! {formula} :named {name}))" if name else f"(assert {formula})"
            literals = [rng.choice([p, f"(not {p})"]) for p in self.bools if rng.random() < 0.3]
            self.checks.append(([pair for scope in scopes for pair in scope], literals))
            yield f"(check-sat-assuming ({' '.join(literals)}))" if literals else "(check-sat)"
            yield "(get-model) (get-unsat-core) (get-unsat-assumptions)"
            if len(scopes) > 1 and rng.random() < 0.7:
                scopes.pop()
                yield "(pop 1)"
