"""Random well-sorted scripts over all the theories that can be evaluated, and random models."""

from random import Random

LIST, PAIR, BYTE, NIBBLE, BIT = (
    "(L Int)",
    "(P Bool C)",
    "(_ BitVec 8)",
    "(_ BitVec 4)",
    "(_ BitVec 1)",
)
MEMORY, FLAGS, SEEN, NESTED = (
    "(Array Int Int)",
    f"(Array {BIT} Bool)",
    "(Array U C)",
    f"(Array (Array {BIT} Bool) Int)",
)
ARRAYS = {MEMORY: ("Int", "Int"), FLAGS: (BIT, "Bool"), SEEN: ("U", "C"), NESTED: (FLAGS, "Int")}
GROUPS = {
    "integers": ["Int"],
    "reals": ["Real"],
    "mixed": ["Int", "Real"],
    "bits": [BYTE, NIBBLE, BIT],
    "arrays": ["Int", "U", "C", BIT, *ARRAYS],
    "datatypes": ["Int", LIST, PAIR, "C"],
    "sorts": ["U", "Int"],
}
PREAMBLES = {
    "U": "(declare-sort U 0)",
    "C": "(declare-datatype C ((red) (green)))",
    LIST: "(declare-datatypes ((L 1)) ((par (T) ((nil) (cons (hd T) (tl (L T)))))))",
    PAIR: "(declare-datatype P (par (A B) ((pair (fst A) (snd B)))))",
}
BINARY = """bvand bvor bvxor bvnand bvnor bvxnor bvadd bvsub bvmul bvudiv bvurem bvsdiv bvsrem
    bvsmod bvshl bvlshr bvashr"""
TESTS = """bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge bvuaddo bvsaddo bvumulo bvsmulo bvusubo
    bvssubo bvsdivo"""
ROOTS = [
    *(f"(root-obj (+ (^ x 2) (- {n})) {i})" for n in (2, 8, 3) for i in (1, 2)),
    "(root-obj (+ (^ x 2) (* (- 1) x) (- 1)) 2)",
]


def rules(sorts):
    """For each sort, templates whose $ are terms of the listed sorts."""
    found = {sort: [("(ite $ $ $)", "Bool", sort, sort)] for sort in sorts}

    def add(sort, template, *args):
        if {sort, *args} <= found.keys():
            found[sort].append((template, *args))

    for name in ("and", "or", "=>", "xor"):
        add("Bool", f"({name} $ $)", "Bool", "Bool")
    add("Bool", "(=> $ $ $)", *["Bool"] * 3)
    add("Bool", "(not $)", "Bool")
    for sort in sorts:
        add("Bool", "(= $ $)", sort, sort)
        add("Bool", "(distinct $ $)", sort, sort)
    for sort in ("Int", "Real"):
        for name in ("<", "<=", ">", ">="):
            add("Bool", f"({name} $ $)", sort, sort)
        add("Bool", "(<= $ $ $)", sort, sort, sort)
        add("Bool", "(distinct $ $ $)", sort, sort, sort)
        for template in ("(+ $ $)", "(- $ $)", "(* $ $)", "(- $)", "(- $ $ $)", "(+ $ $ $)"):
            add(sort, template, *[sort] * template.count("$"))
    for template in ("(div $ $)", "(mod $ $)", "(abs $)"):
        add("Int", template, *["Int"] * template.count("$"))
    add("Real", "(/ $ $)", "Real", "Real")
    for sort, template, arg in (("Real", "to_real", "Int"), ("Int", "to_int", "Real")):
        add(sort, f"({template} $)", arg)
    if "Int" in sorts:
        add("Bool", "(is_int $)", "Real")
        add("Real", "(+ $ $)", "Int", "Real")
    for sort in (BYTE, NIBBLE):
        for name in BINARY.split():
            add(sort, f"({name} $ $)", sort, sort)
        for name in ("bvnot", "bvneg", "(_ rotate_left 3)", "(_ rotate_right 9)"):
            add(sort, f"({name} $)", sort)
        add(sort, "(bvadd $ $ $)", sort, sort, sort)
    for name in TESTS.split():
        add("Bool", f"({name} $ $)", NIBBLE, NIBBLE)
    add(BYTE, "(concat $ $)", NIBBLE, NIBBLE)
    for name in ("zero_extend 4", "sign_extend 4", "repeat 2"):
        add(BYTE, f"((_ {name}) $)", NIBBLE)
    add(NIBBLE, "((_ extract 5 2) $)", BYTE)
    add(BIT, "(bvcomp $ $)", NIBBLE, NIBBLE)
    for array, (index, element) in ARRAYS.items():
        add(element, "(select $ $)", array, index)
        add(array, "(store $ $ $)", array, index, element)
        add(array, "(store $ $ $)", array, index, element)
    add(LIST, "(cons $ $)", "Int", LIST)
    add(LIST, "(tl $)", LIST)
    add("Int", "(hd $)", LIST)
    add(PAIR, "(pair $ $)", "Bool", "C")
    add("Bool", "(fst $)", PAIR)
    add("C", "(snd $)", PAIR)
    add("Bool", "((_ is cons) $)", LIST)
    add("Bool", "((_ is red) $)", "C")
    return found


class Script:
    """Few names are used for everything that binds, so that they shadow each other."""

    def __init__(self, seed, has_quantifiers=False):
        self.rng = rng = Random(seed)
        self.sorts = ["Bool", *GROUPS[list(GROUPS)[seed % len(GROUPS)]]]
        self.rules, self.has_quantifiers = rules(self.sorts), has_quantifiers
        self.constants = {
            f"{letter}{i}": sort for i, sort in enumerate(self.sorts) for letter in "ab"
        }
        self.function = rng.choices(self.sorts, k=2)
        lines = [text for sort, text in PREAMBLES.items() if sort in self.sorts]
        lines += [f"(declare-const {name} {sort})" for name, sort in self.constants.items()]
        lines.append("(declare-fun f ({}) {})".format(*self.function))
        self.rules[self.function[1]].append(("(f $)", self.function[0]))
        parameter, result = rng.choices(self.sorts, k=2)
        body = self.term(result, 2, self.constants | {"a1": parameter})
        lines.append(f"(define-fun g ((a1 {parameter})) {result} {body})")
        self.rules[result].append(("(g $)", parameter))
        for index in range(rng.randint(1, 2)):
            formula = self.term("Bool", rng.randint(1, 4), self.constants)
            lines.append(
                f"(assert (! {formula} :named n{index}))" if index else f"(assert {formula})"
            )
        self.text = "\n".join([*lines, "(check-sat)"])

    def term(self, sort, depth, scope):
        rng, roll = self.rng, self.rng.random()
        own = [name for name, known in scope.items() if known == sort]
        if depth <= 0 or roll < 0.1:
            is_writable = sort not in ("U", *ARRAYS)
            return self.value(sort) if is_writable and (not own or roll < 0.3) else rng.choice(own)
        name, other = rng.choice(["a0", "a1", "x", "|x y|"]), rng.choice(self.sorts)
        if roll < 0.25:
            body = self.term(sort, depth - 1, scope | {name: other})
            return f"(let (({name} {self.term(other, depth - 1, scope)})) {body})"
        if roll < 0.4 and sort == "Bool" and self.has_quantifiers:
            body = self.term(sort, depth - 1, scope | {name: other})
            if other == self.function[0]:
                body = f"(! {body} :pattern ((f {name})))"
            return f"({rng.choice(['forall', 'exists'])} (({name} {other})) {body})"
        if roll > 0.9 and LIST in self.sorts:
            name = name.replace("|x y|", "x")  # cvc5 reads no quoted name in a pattern.
            subject, empty = self.term(LIST, depth - 1, scope), self.term(sort, depth - 1, scope)
            full = self.term(sort, depth - 1, scope | {name: "Int", "r": LIST})
            return f"(match {subject} (((cons {name} r) {full}) (nil {empty})))"
        template, *args = rng.choice(self.rules[sort])
        return template.replace("$", "{}").format(*(self.term(a, depth - 1, scope) for a in args))

    def value(self, sort):
        rng = self.rng
        if sort in ARRAYS:
            index, element = ARRAYS[sort]
            text = f"((as const {sort}) {self.value(element)})"
            for _ in range(rng.randint(0, 3)):
                text = f"(store {text} {self.value(index)} {self.value(element)})"
            return text
        if "BitVec" in sort:
            width = int(sort[-2])
            number = rng.choice([0, 2 ** (width - 1), 2**width - 1, rng.getrandbits(width)])
            return f"#b{number:0{width}b}"
        if sort == LIST:
            return (
                f"(cons {self.value('Int')} {self.value(LIST)})"
                if rng.random() < 0.5
                else f"(as nil {LIST})"
            )
        if sort == PAIR:
            return f"(pair {self.value('Bool')} {self.value('C')})"
        options = {
            "Bool": ["true", "false"],
            "Int": ["0", "0", "1", "2", "7", "(- 1)", "(- 7)"],
            "Real": ["0.0", "1.0", "2.0", "0.25", "(- 1.5)", "(/ 1 3)", "(- (/ 2 3))"],
            "U": ["U!val!0", "U!val!1"],
            "C": ["red", "green"],
        }
        return rng.choice(options[sort])

    def model(self):
        """Any values at all, as Z3 would print them. Each partial function may be completed."""
        rng, lines = self.rng, []
        if "U" in self.sorts:
            lines += [f"(declare-fun U!val!{n} () U)" for n in (0, 1)]
            lines.append("(forall ((x U)) (or (= x U!val!0) (= x U!val!1)))")
        for name, sort in self.constants.items():
            is_root = sort == "Real" and rng.random() < 0.5
            value = rng.choice(ROOTS) if is_root else self.value(sort)
            lines.append(f"(define-fun {name} () {sort} {value})")
        domain, sort = self.function
        table = f"(ite (= x!0 {self.value(domain)}) {self.value(sort)} {self.value(sort)})"
        lines.append(f"(define-fun f ((x!0 {domain})) {sort} {table})")
        for name, sort in (("div", "Int"), ("mod", "Int"), ("/", "Real")):
            heading, body = f"((x!0 {sort}) (x!1 {sort})) {sort}", f"(+ x!0 {self.value(sort)})"
            shadow = f"{name} {heading} (ite (= x!1 0) {body} ({name} x!0 x!1))"
            if sort in self.sorts and rng.random() < 0.7:
                lines.append(f"(define-fun {rng.choice([shadow, f'{name}0 {heading} {body}'])})")
        for name, sort in (("hd", "Int"), ("tl", LIST)):
            if LIST in self.sorts and rng.random() < 0.6:
                body = f"(ite ((_ is cons) l) ({name} l) {self.value(sort)})"
                lines.append(f"(define-fun {name} ((l {LIST})) {sort} {body})")
        return "sat\n(" + "\n".join(lines) + ")"
