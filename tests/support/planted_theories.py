"""Six sound theories, and faults to plant in their text. All are model-written."""

HEAD = """
import math
from fractions import Fraction
from smtlab import *
"""

# Lazy: integer differences by Bellman and Ford.
DIFFERENCES = """
class Differences(Theory):
    def __init__(self):
        self.edges = {}

    def register(self, literal, atom):
        for own, linear in ((literal, LinearAtom.of(atom)), (-literal, LinearAtom.of(Not(atom)))):
            ends = {a: x for x, a in linear.coefficients.items()}
            weight = linear.bound - 1 if linear.relation == "<" else linear.bound
            self.edges[own] = ends.get(-1, ZERO), ends.get(1, ZERO), weight

    def check(self, literals):
        nodes = {ZERO, *(x for edge in self.edges.values() for x in edge[:2])}
        self.value, last = dict.fromkeys(nodes, 0), {}
        for _ in range(len(nodes) + 1):
            lowered = None
            for literal in literals:
                source, target, weight = self.edges[literal]
                if self.value[source] + weight < self.value[target]:
                    self.value[target] = self.value[source] + weight
                    last[target], lowered = literal, target
            if lowered is None:
                return []
        for _ in nodes:
            lowered = self.edges[last[lowered]][0]
        cycle = [last[lowered]]
        while self.edges[cycle[-1]][0] is not lowered:
            cycle.append(last[self.edges[cycle[-1]][0]])
        return [cycle]

    def model(self):
        return {x: value - self.value[ZERO] for x, value in self.value.items()}
"""

# Incremental, with propagation: bounds on single reals.
BOUNDS = """
class Bounds(IncrementalTheory):
    def __init__(self):
        self.bounds, self.trail = {}, []

    def register(self, literal, atom):
        for own, linear in ((literal, LinearAtom.of(atom)), (-literal, LinearAtom.of(Not(atom)))):
            [(x, a)] = linear.coefficients.items()
            self.bounds[own] = x, a > 0, Fraction(linear.bound) / a, linear.relation == "<"

    def clash(self, one, other):
        (x, is_upper, n, strict), (y, too, m, also) = self.bounds[one], self.bounds[other]
        if x is not y or is_upper == too:
            return False
        high, low = (n, m) if is_upper else (m, n)
        return high < low or (high == low and (strict or also))

    def assume(self, literal):
        self.trail.append(literal)
        for other in self.trail:
            if self.clash(literal, other):
                return [literal, other]
        return None

    def backtrack(self, count):
        del self.trail[count:]

    def propagate(self):
        return [
            literal
            for literal in self.bounds
            if literal not in self.trail and any(self.clash(-literal, o) for o in self.trail)
        ]

    def explain(self, literal, count):
        return [next(o for o in self.trail[:count] if self.clash(-literal, o))]

    def model(self):
        values = {}
        for x in {bound[0] for bound in self.bounds.values()}:
            own = [self.bounds[literal] for literal in self.trail if self.bounds[literal][0] is x]
            high = min((n for _, is_upper, n, _ in own if is_upper), default=None)
            low = max((n for _, is_upper, n, _ in own if not is_upper), default=None)
            if high is None or low is None:
                values[x] = low + 1 if low is not None else high - 1 if high is not None else 0
            else:
                values[x] = (low + high) / 2
        return values
"""

# Lazy: equations between applications, by a plain congruence closure.
EQUATIONS = """
class Equations(Theory):
    def __init__(self):
        self.sides, self.terms = {}, {}

    def register(self, literal, atom):
        self.sides[literal] = atom.args
        self.terms |= dict.fromkeys(subterms(atom.args))

    def find(self, term):
        while self.parent[term] is not term:
            term = self.parent[term]
        return term

    def union(self, a, b):
        self.parent[self.find(a)] = self.find(b)

    def check(self, literals):
        self.parent = {term: term for term in self.terms}
        equations = [literal for literal in literals if literal > 0]
        for literal in equations:
            self.union(*self.sides[literal])
        changed = True
        while changed:
            changed, table = False, {}
            for call in (term for term in self.terms if term.args):
                other = table.setdefault((call.function, *map(self.find, call.args)), call)
                if self.find(other) is not self.find(call):
                    self.union(call, other)
                    changed = True
        for literal in literals:
            if literal < 0 and len({*map(self.find, self.sides[-literal])}) == 1:
                return [[literal, *equations]]
        return []

    def value(self, term):
        return Element(term.sort, list(self.terms).index(self.find(term)))

    def model(self):
        return {term: self.value(term) for term in self.terms if not term.args}

    def tables(self):
        found = {}
        for call in (term for term in self.terms if term.args):
            point = tuple(map(self.value, call.args))
            found.setdefault(call.function, {})[point] = self.value(call)
        return found
"""

# It combines with arithmetic and functions, by lemmas.
MAXIMUM = """
greater = Function("max", [INT, INT], INT)


class Maximum(Theory):
    meanings = {greater: max}

    def __init__(self):
        self.equations = []

    def register(self, literal, atom):
        self.equations.append(atom)

    def check(self, literals):
        for equation in self.equations:
            name, call = equation.args
            a, b = call.args
            if self.value_of(name) != max(self.value_of(a), self.value_of(b)):
                self.send_lemma(And(call >= a, call >= b, Or(Eq(call, a), Eq(call, b))))

    def model(self):
        return {}
"""

# Incremental: it owns a sort and a relation, which the kit cannot evaluate without it.
ORDER = """
EVENT = Sort("Event")
before = Function("before", [EVENT, EVENT], BOOL)


class Order(IncrementalTheory):
    def __init__(self):
        self.pairs, self.trail, self.events = {}, [], {}

    def owns(self, term):
        return isinstance(term, Apply) and term.function == before

    def owns_sort(self, sort):
        return sort == EVENT

    def register(self, literal, atom):
        self.pairs[literal] = atom.args
        self.events |= dict.fromkeys(atom.args)

    def paths(self, start):
        leaving = {}
        for literal in self.trail:
            if literal > 0:
                leaving.setdefault(self.pairs[literal][0], []).append(literal)
        found, pending = {}, [(start, [])]
        for event, path in pending:
            for literal in leaving.get(event, ()):
                if (target := self.pairs[literal][1]) not in found:
                    found[target] = [*path, literal]
                    pending.append((target, found[target]))
        return found

    def assume(self, literal):
        self.trail.append(literal)
        a, b = self.pairs[abs(literal)]
        if literal > 0 and a in self.paths(a):
            return self.paths(a)[a]
        return None

    def settle(self):
        for literal in (literal for literal in self.trail if literal < 0):
            a, b = self.pairs[-literal]
            if b in (paths := self.paths(a)):
                return [literal, *paths[b]]
        return None

    def backtrack(self, count):
        del self.trail[count:]

    def model(self):
        return {event: Element(EVENT, n) for n, event in enumerate(self.events)}

    def tables(self):
        value = self.model()
        return {before: {(value[a], value[b]): True for a in value for b in self.paths(a)}}
"""

# Incremental: ±x ± y <= n over the reals. It and its faults were written without sight of the
# generator.
OCTAGON = """
class Octagon(IncrementalTheory):
    def __init__(self):
        self.edges, self.trail, self.vars = {}, [], {}
        self.dist = {}

    def register(self, literal, atom):
        linear = LinearAtom.of(atom)
        self.edges[literal] = self.read(linear, atom)
        self.edges[-literal] = self.read(linear.negated(), atom)

    def read(self, linear, atom):
        coefficients, relation, bound = linear
        if relation not in ("<", "<="):
            raise Unsupported("only bounds", atom)
        ends = []
        for var, c in coefficients.items():
            if c not in (1, -1, 2, -2):
                raise Unsupported("not an octagon", atom)
            self.vars[var] = None
            ends += [(var, 1 if c > 0 else -1)] * int(abs(c))
        eps = -1 if relation == "<" else 0
        if len(ends) == 0:
            return [(None, None, (bound, eps))]
        if len(ends) == 1:
            ends, bound = ends * 2, 2 * bound
        if len(ends) > 2:
            raise Unsupported("not an octagon", atom)
        (x, a), (y, b) = ends
        return [((y, -b), (x, a), (bound, eps)), ((x, -a), (y, b), (bound, eps))]

    def assume(self, literal):
        self.trail.append(literal)
        return None

    def backtrack(self, count):
        del self.trail[count:]

    def active(self):
        return [(u, v, w, l) for l in self.trail for u, v, w in self.edges[l]]

    def settle(self):
        edges = self.active()
        dist = {n: (0, 0) for e in edges for n in e[:2]}
        parent = {}
        changed = False
        for _ in range(len(dist) + 1):
            changed = False
            for u, v, w, l in edges:
                d = (dist[u][0] + w[0], dist[u][1] + w[1])
                if d < dist[v]:
                    dist[v], parent[v], last, changed = d, (u, l), v, True
            if not changed:
                break
        if not changed:
            self.dist = dist
            return None
        for _ in dist:
            last = parent[last][0]
        cycle, node = [], last
        while True:
            node, l = parent[node]
            cycle.append(l)
            if node == last:
                return list(dict.fromkeys(cycle))

    def stronger(self, a, b):
        (u, v, w), (s, t, z) = self.edges[a][0], self.edges[b][0]
        return (u, v) == (s, t) and w <= z

    def propagate(self):
        seen = {abs(l) for l in self.trail}
        new = [b for b in self.edges if abs(b) not in seen]
        return [b for b in new if any(self.stronger(a, b) for a in self.trail[-2:])]

    def explain(self, literal, count):
        return [next(a for a in self.trail[:count] if self.stronger(a, literal))]

    def model(self):
        self.settle()
        dist, delta = self.dist, Fraction(1)
        for u, v, w, l in self.active():
            room = dist[u][0] + w[0] - dist[v][0]
            need = dist[v][1] - dist[u][1] - w[1]
            if need > 0:
                delta = min(delta, Fraction(room) / need)
        value = {n: d[0] + d[1] * delta for n, d in dist.items()}
        return {x: Fraction(value.get((x, 1), 0) - value.get((x, -1), 0)) / 2 for x in self.vars}
"""

INTS = "(declare-const x Int)(declare-const y Int)(declare-const z Int)"
THEORIES = {
    "Differences": (
        DIFFERENCES,
        INTS + "(assert (or (<= (- x y) 3) (< x y) (>= x 2) (> (- x y) 1)))",
    ),
    "Bounds": (
        BOUNDS,
        "(declare-const x Real)(assert (or (<= x 0.5) (< x 1.5) (>= (* 2.0 x) 1.0) (> (- x) 1.0)))",
    ),
    "Equations": (
        EQUATIONS,
        "(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const c U)"
        "(declare-fun f (U) U)(declare-fun h (U) U)(declare-fun g (U U) U)"
        "(assert (or (= a b) (= (f a) b) (= (g a (f b)) (h c)) (= (f (h a)) (g b c))))",
    ),
    "Maximum": (
        MAXIMUM,
        INTS + "(declare-fun max (Int Int) Int)(declare-fun f (Int) Int)"
        "(assert (or (<= (max x y) 3) (= (max x (max y z)) (f x)) (< x (max y 1)) (< x y)))",
    ),
    "Octagon": (
        OCTAGON,
        "(declare-const x Real)(declare-const y Real)"
        "(assert (or (<= (+ x y) 3) (< (- x y) 2) (<= (- (- x) y) 1) (>= x 1)))",
    ),
    "Order": (
        ORDER,
        "(declare-sort Event 0)(declare-const a Event)(declare-const b Event)"
        "(declare-fun before (Event Event) Bool)(assert (before a b))",
    ),
}

# By theory and name: the text that is replaced, and what takes its place.
FAULTS = {
    "Differences": {
        "strict is read as weak": ("linear.bound - 1 if", "linear.bound if"),
        "a zero cycle counts": ("weight < self.value[target]", "weight <= self.value[target]"),
        "a safety bound": ("range(len(nodes) + 1)", "range(min(len(nodes) + 1, 12))"),
        "a literal is left out": ("return [cycle]", "return [cycle[:2]]"),
        "the model is not shifted": ("value - self.value[ZERO]", "value"),
        "floats": ("ends.get(1, ZERO), weight", "ends.get(1, ZERO), int(float(weight))"),
        "the walk starts off the cycle": ("for _ in nodes:", "for _ in ():"),
        "no bound on one variable": ("ends.get(-1, ZERO)", "ends[-1]"),
    },
    "Bounds": {
        "backtrack keeps one too many": ("del self.trail[count:]", "del self.trail[count + 1 :]"),
        "backtrack forgets too much": ("del self.trail[count:]", "del self.trail[count // 2 :]"),
        "both must be strict": ("(strict or also)", "(strict and also)"),
        "the factor is ignored": ("Fraction(linear.bound) / a", "Fraction(linear.bound) * a"),
        "variables are mixed up": ("x is not y or is_upper", "is_upper"),
        "an empty explanation": ("return [next(o for", "return [] if count else [next(o for"),
        "the converse is propagated": (
            "any(self.clash(-literal, o)",
            "any(self.clash(literal, -o)",
        ),
        "a value on its bound": ("(low + high) / 2", "low"),
    },
    "Equations": {
        "one round of congruence": (
            "    changed = True\n        for literal",
            "    pass\n        for literal",
        ),
        "the function is ignored": ("(call.function, *map", "(len(call.args), *map"),
        "arguments are unordered": (
            "*map(self.find, call.args)), call)",
            "frozenset(map(self.find, call.args))), call)",
        ),
        "union does not find": ("self.parent[self.find(a)]", "self.parent[a]"),
        "no tables": ("        return found", "        return {}"),
        "state stays between checks": (
            "{term: term for term in self.terms}",
            "{term: term for term in self.terms} | getattr(self, 'parent', {})",
        ),
        "the conflict is not nested": ("[[literal, *equations]]", "[literal, *equations]"),
    },
    "Maximum": {
        "a lemma that is too strong": ("call >= a, call >= b", "call > a, call >= b"),
        "a lemma that is too weak": (", Or(Eq(call, a), Eq(call, b))", ""),
        "only the first application": ("in self.equations:", "in self.equations[:1]:"),
        "only values that are too low": ("self.value_of(name) != max", "self.value_of(name) < max"),
        "Python's equality": ("Or(Eq(call, a), Eq(call, b))", "Or(call == a, call == b)"),
    },
    "Octagon": {
        "too much room for delta": ("w[0] - dist[v][0]", "w[0] - dist[v][0] + 1"),
        "a safety bound": ("range(len(dist) + 1)", "range(min(len(dist) + 1, 20))"),
        "a weak bound implies a strict one": ("and w <= z", "and w[0] <= z[0]"),
        "a reason that came later": ("in self.trail[:count] if", "in reversed(self.trail) if"),
        "a long conflict is cut": ("list(dict.fromkeys(cycle))", "list(dict.fromkeys(cycle))[:6]"),
        "a fraction is rounded": ("2 * bound", "2 * int(bound)"),
    },
    "Order": {
        "the path is cut": ("found[target] = [*path, literal]", "found[target] = [literal]"),
        "negations are ignored": ("if b in (paths := self.paths(a)):", "if paths := {}:"),
        "a loop without end": (" not in found:", " is not None:"),
        "the sign is wrong": ("return [literal, *paths[b]]", "return [-literal, *paths[b]]"),
        "an empty list for none": (
            "self.paths(a)[a]\n        return None",
            "self.paths(a)[a]\n        return []",
        ),
        "a variable has no value": ("enumerate(self.events)}", "enumerate(list(self.events)[:3])}"),
    },
}


def source_of(name, fault=None):
    text = THEORIES[name][0]
    if fault is not None:
        old, new = FAULTS[name][fault]
        assert text.count(old) == 1, (name, fault)
        text = text.replace(old, new)
    return HEAD + text


def theory_of(name, fault=None):
    namespace = {}
    exec(compile(source_of(name, fault), f"{name.lower()}.py", "exec"), namespace)
    return namespace[name]


def samples_of(name):
    return THEORIES[name][1]
