"""Random scripts in each logic, in all the ways that people write it."""

from random import Random

OPERATORS = ["<", "<=", ">", ">=", "=", "distinct"]


class ScriptMaker:
    """`checks` holds, for each check in `text`, its live assertions by name and its assumptions."""

    sort = "Int"

    def __init__(self, seed):
        self.rng = rng = Random(seed)
        self.ints = ["x", "y", "z", "|a b|", "u", "v", "w"][: rng.randint(1, 7)]
        self.bools = ["p", "q", "r"][: rng.randint(0, 3)]
        self.spread = rng.choice([1, 3, 3, 8, 30])
        self.offset = rng.choice([0] * 9 + [2**64])
        self.strict = rng.random() < 0.4
        self.macros = False
        self.declarations = self.preamble()
        self.declarations += [f"(declare-const {name} {self.sort})" for name in self.ints]
        self.declarations += [f"(declare-fun {name} () Bool)" for name in self.bools]
        self.definitions = []
        if not self.strict:
            self.definitions.append(
                f"(define-fun f ((x {self.sort}) (k Bool)) Bool (or k {self.atom()}))"
            )
            self.macros = True
        self.checks = []
        self.text = "\n".join([*self.declarations, *self.definitions, *self.commands()])

    def preamble(self):
        return []

    def opening(self):
        """Often every variable gets a small range, for which the solver has lemmas."""
        for x in self.ints if self.rng.random() < 0.3 else ():
            low, high = -self.rng.randint(0, 3), self.rng.randint(0, 4)
            cases = " ".join(f"(= {x} {self.number()})" for _ in range(3))
            yield self.rng.choice([f"(<= (- {-low}) {x} {high})"] * 4 + [f"(or {cases})"])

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
        rng, scopes, serial = self.rng, [[(None, formula) for formula in self.opening()]], 0
        yield from (f"(assert {formula})" for _, formula in scopes[0])
        naming = rng.choice([0, 0.3, 0.3])
        for _ in range(rng.randint(1, 3)):
            if rng.random() < 0.5:
                scopes.append([])
                yield "(push 1)"
            for _ in range(rng.randint(1, 2 + 2 * len(self.ints))):
                formula, serial = self.formula(rng.choice([0, 1, 1, 2, 3])), serial + 1
                name = f"n{serial}" if rng.random() < naming else None
                scopes[-1].append((name, formula))
                yield f"(assert (! {formula} :named {name}))" if name else f"(assert {formula})"
            literals = [rng.choice([p, f"(not {p})"]) for p in self.bools if rng.random() < naming]
            self.checks.append(([pair for scope in scopes for pair in scope], literals))
            yield f"(check-sat-assuming ({' '.join(literals)}))" if literals else "(check-sat)"
            yield "(get-model) (get-unsat-core) (get-unsat-assumptions)"
            if len(scopes) > 1 and rng.random() < 0.7:
                scopes.pop()
                yield "(pop 1)"


class RealScriptMaker(ScriptMaker):
    sort = "Real"

    def number(self):
        whole = super().number()
        return self.rng.choice([whole, whole, f"(/ {whole} {self.rng.randint(1, 7)})", "0.25", "0"])


class FunctionScriptMaker(ScriptMaker):
    """QF_UF. Some scripts ask for a finite model, and some of those are symmetric."""

    sort = "U"

    def preamble(self):
        self.values = ["c0", "c1", "c2"][: self.rng.randint(2, 3)]
        self.is_finite = self.rng.random() < 0.4
        self.leaves = self.ints + self.values * (self.rng.random() < 0.4)
        functions = ["g (U) U", "h (U U) U", "t (U) Bool", "b (Bool U) U", "m (U) V", "o (V) U"]
        functions += [f"{value} () U" for value in self.values]
        return [
            "(declare-sort U 0)",
            "(declare-sort V 0)",
            *(f"(declare-fun {f})" for f in functions),
        ]

    def opening(self):
        if not self.is_finite:
            return
        rng, values = self.rng, self.values
        if rng.random() < 0.9:
            yield f"(distinct {' '.join(values)})"
        cells = [f"(g {c})" for c in values] + [f"(h {c} {d})" for c in values for d in values]
        skipped = rng.choice([0, 0, 0.1])
        for term in (term for term in self.ints + cells if rng.random() >= skipped):
            yield f"(or {' '.join(f'(= {term} {c})' for c in values)})"
        for _ in range(rng.randint(0, 2)):
            law = self.formula(1)
            yield from (f"(let ((x {c})) {law})" for c in values)

    def term(self, depth):
        rng = self.rng
        if depth == 0 or rng.random() < 0.4:
            return rng.choice(self.leaves)
        inner = self.term(depth - 1)
        forms = [lambda: f"(g {inner})"] * 3 + [lambda: f"(h {inner} {self.term(depth - 1)})"] * 2
        if not self.strict:
            forms += [
                lambda: f"(ite {self.condition(depth - 1)} {inner} {self.term(0)})",
                lambda: f"(b {self.condition(depth - 1)} {inner})",
                lambda: f"(o (m {inner}))",
            ]
        return rng.choice(forms)()

    def condition(self, depth):
        return self.rng.choice([*self.bools, "true", "false", self.atom(depth), self.atom(depth)])

    def atom(self, depth=2):
        s, t, u = self.term(depth), self.term(depth // 2), self.term(0)
        rare = [f"(distinct {s} {t} {u})", f"(= {s} {t} {u})", f"(= (m {s}) (m {u}))"]
        usual = [
            f"(= {s} {t})",
            f"(= {t} {u})",
            f"(distinct {s} {t})",
            f"(t {t})",
            f"(not (t {s}))",
        ]
        return self.rng.choice(usual * 3 + rare)


class LinearScriptMaker(RealScriptMaker):
    """QF_LRA. Some scripts have many equations, so that bounds meet."""

    def preamble(self):
        self.operators = OPERATORS + self.rng.choice([[], [], ["=", "distinct", "<=", ">="] * 2])
        self.width = self.rng.choice([1, 2, 2, 3])
        self.ints = self.ints[: self.rng.choice([2, 2, 3, 3, 7])]
        return []

    def leaf(self, depth):
        return self.var()

    def factor(self):
        return self.rng.choice(["2", "3", "(- 1)", "(- 2)", "0.5", "(/ 2 3)", "0"])

    def divided(self, x):
        return f"(/ {x} 3)"

    def term(self, depth):
        rng, x, factor = self.rng, self.leaf(depth), self.factor()
        forms = [lambda: x] * 4 + [lambda: f"(* {factor} {x})", self.number] * 2
        if depth and not self.strict:
            forms += [
                lambda: f"(ite {self.condition(depth - 1)} {self.term(depth - 1)} {self.term(0)})",
                lambda: f"(- {self.term(depth - 1)} {self.divided(x)})",
                lambda: f"(* (+ {x} {self.number()}) {factor})",
                lambda: f"(abs (- {x} {self.term(0)}))",
            ]
        return rng.choice(forms)()

    def condition(self, depth):
        return self.rng.choice([*self.bools, "true", self.atom(depth), self.atom(depth)])

    def atom(self, depth=1):
        rng = self.rng
        summands = [self.term(depth) for _ in range(rng.randint(1, self.width))]
        left = f"(+ {' '.join(summands)})" if len(summands) > 1 else summands[0]
        others = " ".join(self.term(depth) for _ in range(1 + (rng.random() < 0.05)))
        return f"({rng.choice(self.operators)} {left} {others})"


class MixedScriptMaker(LinearScriptMaker):
    """QF_UFLRA, with a declared sort that values pass through."""

    def preamble(self):
        super().preamble()
        self.spread, self.ints = self.rng.choice([1, 1, 2]), self.ints[:4]
        functions = ["g (Real) Real", "h (Real Real) Real", "t (Real) Bool", "b (Bool Real) Real"]
        functions += ["m (Real) V", "o (V) Real"]
        sorts = ["(declare-sort U 0)", "(declare-sort V 0)"]
        return [*sorts, *(f"(declare-fun {f.replace('Real', self.sort)})" for f in functions)]

    def leaf(self, depth):
        rng, x = self.rng, self.var()
        if depth == 0:
            return rng.choice([x, x, f"(g {x})"])
        inner = rng.choice([x, x, self.leaf(0), f"(+ {x} 1)", self.number()])
        forms = [lambda: x, lambda: f"(g {inner})"] * 3 + [
            lambda: f"(h {inner} {self.var()})",
            lambda: f"(b {self.condition(0)} {inner})",
            lambda: f"(o (m {inner}))",
        ]
        return rng.choice(forms)()

    def atom(self, depth=1):
        x, y = self.leaf(depth), self.var()
        rare = [
            f"(t {x})",
            f"(not (t {y}))",
            f"(distinct (m {x}) (m {y}))",
            f"(= {self.var()} {y})",
        ]
        return self.rng.choice(rare) if self.rng.random() < 0.3 else super().atom(depth)


class Whole:
    """Turns a maker of reals into one of integers. Most of its scripts are unbounded."""

    sort = "Int"
    number = ScriptMaker.number

    def factor(self):
        return self.rng.choice(["2", "3", "(- 1)", "(- 2)", "5", "6", "(- 7)", "0"])

    def divided(self, x):
        divisor = self.rng.choice(["2", "3", "(- 2)", "4", "1", "0"])
        return f"({self.rng.choice(['div', 'mod'])} {x} {divisor})"


class IntegerScriptMaker(Whole, LinearScriptMaker):
    pass


class IntegerFunctionScriptMaker(Whole, MixedScriptMaker):
    pass


class DifferenceFunctionScriptMaker(Whole, MixedScriptMaker):
    """QF_UFIDL."""

    def preamble(self):
        lines, self.width = super().preamble(), 1
        return lines

    def term(self, depth):
        x = self.leaf(depth)
        forms = [x, x, f"(+ {x} {self.number()})", self.number()]
        if depth and self.rng.random() < 0.15:
            return f"(ite {self.condition(0)} {x} {self.term(0)})"
        return self.rng.choice(forms)


class BothSortsScriptMaker(LinearScriptMaker):
    """QF_LIRA, with divisions by zero."""

    def preamble(self):
        self.ints = self.ints[:4]
        return [*super().preamble(), "(declare-const i Int)", "(declare-const j Int)"]

    def leaf(self, depth):
        x, n = self.var(), self.rng.choice("ij")
        rare = [f"(to_real (to_int {x}))", f"(to_real (mod {n} 3))", f"(/ {x} 0.0)"]
        return self.rng.choice([x, f"(to_real {n})"] * 6 + rare)

    def atom(self, depth=1):
        return f"(is_int {self.term(0)})" if self.rng.random() < 0.08 else super().atom(depth)


MAKERS = {"QF_IDL": ScriptMaker, "QF_RDL": RealScriptMaker, "QF_UF": FunctionScriptMaker}
LINEAR_MAKERS = {
    "QF_LRA": LinearScriptMaker,
    "QF_LIA": IntegerScriptMaker,
    "QF_LIRA": BothSortsScriptMaker,
    "QF_UFLRA": MixedScriptMaker,
    "QF_UFIDL": DifferenceFunctionScriptMaker,
    "QF_UFLIA": IntegerFunctionScriptMaker,
}
MCSAT_MAKERS = {
    "QF_LRA": LinearScriptMaker,
    "QF_UFLRA": MixedScriptMaker,
    "QF_UF": FunctionScriptMaker,
}


class PolynomialScriptMaker(LinearScriptMaker):
    """QF_NRA in up to three variables. Polynomials recur as factors, so that roots coincide."""

    def preamble(self):
        super().preamble()
        rng = self.rng
        self.ints, self.offset, self.spread = self.ints[:3], 0, min(self.spread, 3)
        self.degree = rng.choice([2, 3, 4] if len(self.ints) == 1 else [2, 2, 2, 3])
        self.divides = rng.random() < 0.15
        self.pool = [self.polynomial() for _ in range(3)]
        return []

    def polynomial(self):
        def monomial():
            factors = [self.var() for _ in range(self.rng.randint(1, self.degree))]
            return f"(* {self.rng.choice(['1', '1', '2', '(- 1)', '(- 3)'])} {' '.join(factors)})"

        return f"(+ {' '.join(monomial() for _ in range(self.rng.randint(1, 2)))} {self.number()})"

    def term(self, depth):
        rng, x, old = self.rng, self.var(), self.rng.choice(self.pool)
        forms = [x, old, old, self.polynomial(), self.number(), f"(* {x} {x})", f"(* {x} {old})"]
        rare = [f"(* {old} {old})", f"(abs {x})", f"(ite (< {x} 0) {old} 1)"]
        rare += [f"(/ 1 {x})", f"(/ {self.var()} {x})", f"(/ {x} 0)"] * self.divides
        return rng.choice(rare if depth and not self.strict and rng.random() < 0.1 else forms)

    def atom(self, depth=1):
        other = self.rng.choice(["0", "0", self.number(), self.term(0)])
        return f"({self.rng.choice(self.operators)} {self.term(depth)} {other})"


def in_dialogue(maker):
    """The same maker, for scripts of many checks with few changes between them."""

    class Dialogue(maker):
        def commands(self):
            rng, scopes = self.rng, [[(None, formula) for formula in self.opening()]]
            yield from (f"(assert {formula})" for _, formula in scopes[0])
            for serial in range(40):
                if len(scopes) > 1 and rng.random() < 0.3:
                    scopes.pop()
                    yield "(pop 1)"
                if rng.random() < (0.8 if len(scopes) == 1 and serial > 1 else 0.15):
                    scopes.append([])
                    yield "(push 1)"
                formula = self.formula(rng.choice([0, 1, 1, 2]))
                name = f"n{serial}" if rng.random() < 0.15 else None
                scopes[-1].append((name, formula))
                yield f"(assert (! {formula} :named {name}))" if name else f"(assert {formula})"
                if rng.random() < 0.4:
                    given = [
                        rng.choice([p, f"(not {p})"]) for p in self.bools if rng.random() < 0.3
                    ]
                    self.checks.append(([pair for scope in scopes for pair in scope], given))
                    yield f"(check-sat-assuming ({' '.join(given)}))"
                    yield "(get-model) (get-unsat-core) (get-unsat-assumptions)"

    return Dialogue
