"""Right answers to labs 01 to 03, each drawn without regard to any other.

An answer is a design with a dozen or so choices of idiom, and a few quirks.
Early options are likelier, so the textbook answer recurs. The options are model-written, with the
reference solutions and `tests/mistakes/` in view. So two answers are independent draws, but from
one author's repertoire.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterator
from random import Random
from textwrap import indent
from typing import TypeVar

T = TypeVar("T")
_IMPORTS = (
    "from smtlab import ZERO, And, Comparison, Distinct, Eq, Ge, Gt, Le, Lt, Not, Num, Or, Sub, Var"
)
_QUIRKS_PER_STATEMENT = 0.3
_TRUTHS = {"<": "100", "<=": "110", ">": "001", ">=": "011", "=": "010", "distinct": "101"}


def _block(head: str, *body: str) -> str:
    return f"{head}:\n" + indent("\n".join(filter(None, body)), "    ")


def _nameable(node: ast.AST) -> Iterator[ast.expr]:
    """The parts of an expression that may as well be computed on the line before."""
    if isinstance(node, (ast.ListComp, ast.DictComp, ast.GeneratorExp, ast.BoolOp, ast.JoinedStr)):
        return
    for child in ast.iter_child_nodes(node):
        is_callee = isinstance(node, ast.Call) and child is node.func
        is_target = isinstance(getattr(child, "ctx", None), ast.Store)
        is_compound = isinstance(child, (ast.Subscript, ast.Attribute, ast.BinOp, ast.Call))
        if isinstance(child, ast.expr) and is_compound and not (is_callee or is_target):
            yield child
        if isinstance(child, ast.expr):
            yield from _nameable(child)


class Quirks(ast.NodeTransformer):
    """Now and then, writes a statement in another way that means the same."""

    def __init__(self, rng: Random, chance: float) -> None:
        self._rng, self._chance = rng, chance

    def visit(self, node: ast.AST) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        if not isinstance(node, ast.stmt) or self._rng.random() > self._chance:
            return node
        match node:
            case ast.Expr(ast.Call(ast.Attribute(items, "append"), [item])):
                form = self._rng.choice(["{0} += [{1}]", "{0} = {0} + [{1}]", "{0}.extend([{1}])"])
                return ast.parse(form.format(ast.unparse(items), ast.unparse(item))).body
            case ast.Assign() | ast.Return() | ast.If() | ast.For() if parts := [*_nameable(node)]:
                part, name = self._rng.choice(parts), f"part{self._rng.getrandbits(24)}"
                naming = ast.parse(f"{name} = {ast.unparse(part)}").body
                _Replacer(part, ast.Name(name)).visit(node)
                return [*naming, node]
        return node


class _Replacer(ast.NodeTransformer):
    def __init__(self, old: ast.AST, new: ast.AST) -> None:
        self._old, self._new = old, new

    def visit(self, node: ast.AST) -> ast.AST:
        return self._new if node is self._old else self.generic_visit(node)


class Author:
    """One student, who keeps some habits from exercise to exercise."""

    def __init__(self, rng: Random) -> None:
        self._rng = rng
        self._dist = self._pick("distance", "dist", "d", "best")
        self._edge_loop, self._u, self._v, self._w = self._pick(
            ("for edge in graph.edges", "edge.source", "edge.target", "edge.weight"),
            ("for u, v, w in graph.edges", "u", "v", "w"),
            ("for edge in graph.edges", "u", "v", "w"),
        )

    def _pick(self, *options: T) -> T:
        """The second is half as likely as the first, the third a third as likely, and so on."""
        return self._rng.choices(options, [1 / rank for rank in range(1, len(options) + 1)])[0]

    def _in_some_order(self, items: list[T]) -> list[T]:
        return self._pick(items, self._rng.sample(items, len(items)))

    def answers(self) -> dict[str, str]:
        writers: dict[str, Callable[[], list[str]]] = {
            "negate_bound(bound)": self._negate_bound,
            "to_difference(atom)": self._to_difference,
            "to_bounds(atom)": self._to_bounds,
            "rewrite_tests()": self._rewrite_tests,
            "has_negative_cycle(graph)": self._has_negative_cycle,
            "find_negative_cycle(graph)": self._find_negative_cycle,
            "shortest_path_model(graph)": self._shortest_path_model,
            "shift_to_zero(model, zero)": self._shift_to_zero,
        }
        found = {}
        for head, write in writers.items():
            tree = ast.parse(f"{_IMPORTS}\n{_block(f'def {head}', *write())}")
            Quirks(self._rng, _QUIRKS_PER_STATEMENT).visit(tree)
            found[head.partition("(")[0]] = ast.unparse(tree) + "\n"
        return found

    def _parts(self, term: str) -> str:
        return self._pick(
            f"y, x, n = {term}.left.left, {term}.left.right, {term}.right.value",
            f"y, x = {term}.left.args\nn = {term}.right.value",
            f"y = {term}.left.left\nx = {term}.left.right\nn = {term}.right.value",
            f"left, right = {term}.args\ny, x = left.args\nn = right.value",
        )

    def _negate_bound(self) -> list[str]:
        result = "return x - y <= " + self._pick("-n - 1", "-(n + 1)", "-1 - n")
        matched = _block("match bound", _block("case Le(Sub(y, x), Num(n))", result))
        return self._pick([matched], [self._parts("bound"), result])

    def _to_difference(self) -> list[str]:
        pairs = self._in_some_order(["Lt: Gt", "Le: Ge", "Gt: Lt", "Ge: Le"])
        more, mirrored = self._pick(
            (["Eq: Eq", "Distinct: Distinct"], "mirror[op]"), ([], "mirror.get(op, op)")
        )
        start = self._in_some_order(
            ["mirror = {" + ", ".join(pairs + more) + "}", "op = type(atom)"]
        )
        cases = self._in_some_order(
            [
                (("Sub", "Num"), "atom"),
                (("Num", "Sub"), f"{mirrored}(b, a)"),
                (("Var", "Var"), "op(a - b, 0)"),
                (("Var", "Num"), "op(a - ZERO, b)"),
                (("Num", "Var"), f"{mirrored}(b - ZERO, a)"),
            ]
        )
        sides = self._pick("a, b = atom.left, atom.right", "a, b = atom.args")
        patterns = [
            _block(f"case Comparison({a}() as a, {b}() as b)", f"return {result}")
            for (a, b), result in cases
        ]
        tests = [
            _block(f"if isinstance(a, {a}) and isinstance(b, {b})", f"return {result}")
            for (a, b), result in cases
        ]
        turned = [
            _block("if isinstance(a, Num)", f"op, a, b = {mirrored}, b, a"),
            _block("if isinstance(b, Var)", "return op(a - b, 0)"),
            _block("if isinstance(a, Var)", "return op(a - ZERO, b)"),
            "return op(a, b)",
        ]
        return start + self._pick(
            [_block("match atom", *patterns)], [sides, *tests], [sides, *turned]
        )

    def _to_bounds(self) -> list[str]:
        le, lt = "y - x <= n", "y - x <= n - 1"
        ge, gt = self._pick(
            ("x - y <= -n", "x - y <= -n - 1"),
            ("x - y <= -n", "x - y <= -(n + 1)"),
            (f"Not({lt})", f"Not({le})"),
        )
        cases = self._in_some_order(
            [
                ("Le", self._pick("atom", le)),
                ("Lt", lt),
                ("Ge", ge),
                ("Gt", gt),
                ("Eq", self._pick(f"And({le}, {ge})", f"And({ge}, {le})")),
                ("Distinct", self._pick(f"Or({lt}, {gt})", f"Not(And({le}, {ge}))")),
            ]
        )

        def branches(head: str) -> list[str]:
            return [_block(head.format(op), f"return {result}") for op, result in cases]

        table = ", ".join(f"{op}: {result}" for op, result in cases)
        return self._pick(
            [_block("match atom", *branches("case {}(Sub(y, x), Num(n))"))],
            [self._parts("atom"), _block("match atom", *branches("case {}()"))],
            [self._parts("atom"), *branches("if isinstance(atom, {})")],
            [self._parts("atom"), f"return {{{table}}}[type(atom)]"],
        )

    def _rewrite_tests(self) -> list[str]:
        n = self._pick(3, 2, 5, 1, 4, 7)
        start = "(set-info :status {status})(declare-const x Int)(declare-const y Int)"
        helper = self._pick(
            f'body = "".join(f"(assert {{a}})" for a in facts)\n'
            f'return f"{start}{{body}}(check-sat)"',
            f'lines = [f"{start}"]\nlines += [f"(assert {{a}})" for a in facts]\n'
            'return "\\n".join([*lines, "(check-sat)"])',
            f'text = f"{start}"\nfor a in facts:\n    text += "(assert " + a + ")"\n'
            'return text + "(check-sat)"',
        )
        truths = dict(self._in_some_order(list(_TRUTHS.items())))
        values, facts = (n - 1, n, n + 1), f'f"(= (- y x) {{k}})", f"({{op}} (- y x) {n})"'
        holding = {
            op: [k for k, t in zip(values, ts, strict=True) if t == "1"]
            for op, ts in truths.items()
        }
        outer, inner, holds = self._pick(
            (f"op, row in {truths}.items()", f"k, t in zip({values}, row)", 't == "1"'),
            (f"op, good in {holding}.items()", f"k in {list(values)}", "k in good"),
            (f"op, good in {list(holding.items())}", f"k in range({n - 1}, {n + 2})", "k in good"),
        )
        test = f'script("sat" if {holds} else "unsat", {facts})'
        loops = self._pick(
            "tests = []\n"
            + _block(f"for {outer}", _block(f"for {inner}", f"tests.append({test})")),
            f"tests = [{test} for {outer} for {inner}]",
        )
        a, b, c, d = (self._pick(n, 3, 2, 6) for _ in range(4))
        further = [
            ("unsat", f"(< {a} (- y x))", f"(<= (- y x) {a})"),
            ("unsat", f"(<= (- y x) (- {b}))", "(>= (- y x) 0)"),
            ("unsat", "(< y x)", "(>= (- y x) 0)"),
            ("unsat", f"(>= x {c})", "(<= y 0)", "(>= (- y x) 0)"),
            ("unsat", f"(not (<= (- y x) {d}))", f"(<= (- y x) {d})"),
            ("sat", f"(not (<= (- y x) {d}))", f"(<= (- y x) {d + 1})"),
        ]
        calls = [f"script{one}" for one in self._in_some_order(further)]
        end = self._pick(
            [*(f"tests.append({call})" for call in calls), "return tests"],
            [f"return tests + [{', '.join(calls)}]"],
        )
        return [_block("def script(status, *facts)", helper), loops, *end]

    def _zeros(self) -> str:
        d = self._dist
        return self._pick(
            f"{d} = {{node: 0 for node in graph.nodes}}",
            f"{d} = dict.fromkeys(graph.nodes, 0)",
            f"{d} = {{}}\nfor node in graph.nodes:\n    {d}[node] = 0",
        )

    def _round(self, *on_lowering: str) -> str:
        old, new = f"{self._dist}[{self._v}]", f"{self._dist}[{self._u}] + {self._w}"
        unpacks = self._u == "u" and "edge in" in self._edge_loop
        unpacking = self._pick("u, v, w = edge", "u, v, w = edge.source, edge.target, edge.weight")
        before, new = self._pick(("", new), (f"candidate = {new}", "candidate"))
        test = self._pick(f"if {new} < {old}", f"if {old} > {new}")
        lowering = _block(test, *self._in_some_order([f"{old} = {new}", *on_lowering]))
        return _block(self._edge_loop, unpacking if unpacks else "", before, lowering)

    def _rounds(self) -> str:
        return self._pick(
            "for _ in range(len(graph.nodes) + 1)",
            "n = len(graph.nodes)\nfor _ in range(n + 1)",
            "for _ in range(len(graph.nodes) + 2)",
        )

    def _has_negative_cycle(self) -> list[str]:
        stop = _block(self._pick("if not changed", "if changed == False"), "return False")
        early = _block(self._rounds(), "changed = False", self._round("changed = True"), stop)
        plain, d = _block(self._rounds(), self._round()), self._dist
        last = f"return any({d}[u] + w < {d}[v] for u, v, w in graph.edges)"
        return [self._zeros(), *self._pick([early, "return True"], [plain, last])]

    def _find_negative_cycle(self) -> list[str]:
        edge = "edge" if "edge in" in self._edge_loop else "Edge(u, v, w)"
        parents = self._pick(
            "parent = {}", "parent = {node: None for node in graph.nodes}", "parent = dict()"
        )
        noting = f"parent[{self._v}] = {edge}", f"last = {self._v}"
        stop = _block(self._pick("if last is None", "if last == None"), "return None")
        rounds = self._rounds(), "last = None", self._round(*noting)
        search = self._pick(_block(*rounds, stop), f"{_block(*rounds)}\n{stop}")
        source = self._pick(".source", ".source", "[0]")
        back = f"last = parent[last]{source}"
        onto_cycle = self._pick(
            _block("for _ in range(len(graph.nodes))", back),
            _block("for _ in graph.nodes", back),
            "seen = set()\n" + _block("while last not in seen", "seen.add(last)", back),
        )
        begin = self._pick("cycle = []\nnode = last", "cycle, node = [], last")
        advance = self._pick(
            f"e = parent[node]\ncycle.append(e)\nnode = e{source}",
            f"cycle.append(parent[node])\nnode = parent[node]{source}",
        )
        collect = self._pick(
            f"{begin}\n" + _block("while True", advance, _block("if node == last", "break")),
            "cycle = [parent[last]]\n"
            + _block(
                f"while cycle[-1]{source} != last", f"cycle.append(parent[cycle[-1]{source}])"
            ),
            f"{begin}\n" + _block("while not cycle or node != last", advance),
            f"cycle = [parent[last]]\nnode = parent[last]{source}\n"
            + _block("while node != last", advance),
        )
        end = self._pick(
            "cycle.reverse()\nreturn cycle", "return cycle[::-1]", "return list(reversed(cycle))"
        )
        start = self._in_some_order([self._zeros(), parents])
        return ["from smtlab import Edge", *start, search, onto_cycle, collect, end]

    def _shortest_path_model(self) -> list[str]:
        noting = "changed = False", self._round("changed = True")
        loop = self._pick(
            _block(self._rounds(), *noting, _block("if not changed", "break")),
            _block(self._rounds(), self._round()),
            "changed = True\n" + _block("while changed", *noting),
        )
        return [self._zeros(), loop, f"return {self._dist}"]

    def _shift_to_zero(self) -> list[str]:
        offset = self._pick(
            "offset = model.get(zero, 0)",
            "if zero not in model:\n    return dict(model)\noffset = model[zero]",
        )
        return [
            offset,
            self._pick(
                "return {node: value - offset for node, value in model.items()}",
                "return {node: model[node] - offset for node in model}",
            ),
        ]
