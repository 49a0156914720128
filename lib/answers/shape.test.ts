import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { Cell } from "@/lib/notebook/types";
import type { Setting } from "./cells";
import { shapesOf } from "./shape";

const RESERVED = new Set(["f", "tested", "rate"]);
const NAMING = { reserved: RESERVED, isPrivate: (name: string) => !RESERVED.has(name) };

type Options = Partial<Setting & { type: Cell["type"]; starter: string }>;

function shape(source: string, options: Options = {}): string {
  const { format = "ipynb", language = "python", type = "code", starter = "" } = options;
  return JSON.stringify(shapesOf([{ type, source, starter }], { format, language }, NAMING));
}

const MARIMO = { format: "marimo" } as const;
const PROSE = { type: "markdown" } as const;
const R = { language: "R" };

test.each<[string, string, Options?]>([
  ["def f(x):\n    y = x+1  # add\n\n    return y", "def f( n ):\n\tz = n + 1\n\treturn z"],
  ["tested = [i * i for i in xs]", "tested = [\n  k * k\n  for k in xs\n]"],
  ["a, b = g()\nplot(a, c='r')", 'p, q = g()\nplot(p, c="r")'],
  ["def f():\n  tested = 1\n  return tested", "def f():\n  other = 1\n  return other"],
  ["def f(k):\n  k2 = k\n  return g(k2=k2)", "def f(k):\n  j = k\n  return g(k2=j)"],
  ["Two  bulges,\none each side. ", "Two bulges, one each side.", PROSE],
  ['mo.md(r"""\n    Two\n    bulges.\n    """)', 'mo.md("Two bulges.")', MARIMO],
  ["x <- 1  \n\ny <- 2", "x <- 1\ny <- 2\n", R],
])("%j is like %j", (a, b, options) => {
  expect(shape(a, options)).toBe(shape(b, options));
});

test.each<[string, string, Options?]>([
  ["tested = 1", "other = 1"],
  ["def f(): return 1", "def g(): return 1"],
  ["def f(rate): return rate", "def f(r): return r"],
  ["def g(a): return a\ng(a=1)", "def g(b): return b\ng(a=1)"],
  ["a = 1\ndef g(a): return 0\ng(a=1)", "b = 1\ndef g(b): return 0\ng(a=1)"],
  ["a = 1\n(lambda a: 0)(a=1)", "b = 1\n(lambda b: 0)(a=1)"],
  ["def f(a, b): return a - b", "def f(b, a): return a - b"],
  ["def f(x=x): return x", "def f(y=y): return y"],
  ["def f(xs):\n  return [x for x in xs], x", "def f(xs):\n  return [y for y in xs], y"],
  ["tested = [x for x in x]", "tested = [y for y in y]"],
  ["def f():\n  def g():\n    a = 1\n  return a", "def f():\n  def g():\n    b = 1\n  return b"],
  ["def f():\n  global a\n  a = 1", "def f():\n  global b\n  b = 1"],
  [
    "def f():\n  from math import sin\n  return sin(1)",
    "def f():\n  from math import cos\n  return cos(1)",
  ],
  ["def f():\n  sum = 1\n  return sum", "def f():\n  total = 1\n  return total"],
  ["lambda_ = 1\nin = 2", "lambda_ = 1\non = 2"],
  ["a = 1\nb = 2\nprint(f'{a}')", "b = 1\na = 2\nprint(f'{a}')"],
  ["a = 1\nb = 2\nrows.query('x > @a')", "b = 1\na = 2\nrows.query('x > @a')"],
  ["a = 1\nb = 2\neval('a')", "b = 1\na = 2\neval('a')"],
  ["class C:\n  a = 1", "class C:\n  b = 1"],
  ["a = g()\na.mean()", "a = g()\na.median()"],
  ["mean = g()\nxs.mean()", "std = g()\nxs.std()"],
  ["axis = 0\ng(axis=axis)", "ddof = 0\ng(ddof=ddof)"],
  ["np.exp(1)", "math.exp(1)"],
  ["for x in xs:\n  g()\n  h()", "for x in xs:\n  g()\nh()"],
  ["if a:\n    g()\n    h()", "if a:\n    g()\n  h()"],
  ["g(1); h()", "g(1)\n  h()"],
  ["print('a  b')", "print('a b')"],
  ["print('# a')", "print('# b')"],
  ["!echo a#b", "!echo a#c"],
  ["!rm a b", "!rm ab"],
  ["# It halves.", "# It doubles."],
  [
    "def f():\n  # It halves.\n  pass",
    "def f():\n  # It doubles.\n  pass",
    { starter: "def f():\n  # YOUR CODE HERE\n  raise NotImplementedError()" },
  ],
  ['mo.md("It halves.")', 'mo.md("It doubles.")', MARIMO],
  ['mo.md(r"""\n# Yes\n""")', 'mo.md(r"""\n# No\n""")', MARIMO],
  ["```\nif a:\n  b\n```", "```\nif a:\nb\n```", PROSE],
  ["x <- 1", "x < - 1", R],
  ["x <- 1", "y <- 1", R],
  ['x <- "a\n\nb"', 'x <- "a\nb"', R],
])("%j is not like %j", (a, b, options) => {
  expect(shape(a, options)).not.toBe(shape(b, options));
});

/** A function whose every `<choice>` changes what it does. `A`, `B` and `C` are its local names. */
const PROGRAM = [
  "def f ( A , rate ) :",
  "> B = <np.exp|np.log|math.exp> ( A <*|/|**|//> <2|2.5|20> )",
  "> for C in <range|reversed> ( rate ) :",
  "> > B <+=|-=|=> g ( <C|A|free> , <axis|ddof> = <'a'|'A'|'a\u00a0'> ) . <T|real>",
  "<>|>>> return <B|C>",
];
const CHOICE = /<([^ \n]+\|[^ \n]+)>/g;
const OPTIONS = [...PROGRAM.join("\n").matchAll(CHOICE)].map(([, all = ""]) => all.split("|"));

const meaning = fc.tuple(...OPTIONS.map((options) => fc.constantFrom(...options)));
const style = fc.record({
  names: fc.shuffledSubarray(["x", "total", "_y", "axis2", "T", "é"], {
    minLength: 3,
    maxLength: 3,
  }),
  space: fc.constantFrom(" ", "  "),
  indent: fc.constantFrom("  ", "    ", "\t"),
  ending: fc.constantFrom("\n", "\n\n", "  # it's so\n", "\n# why\n"),
});

function written(
  choices: string[],
  { names, space, indent, ending }: ReturnType<typeof style.generate>["value"],
) {
  const left = [...choices];
  return PROGRAM.map((line) =>
    line
      .replace(CHOICE, () => left.shift() ?? "")
      .replace(/(?<!')\b[ABC]\b/g, (name) => names["ABC".indexOf(name)] ?? "")
      .replaceAll(" ", space)
      .replace(/^(> *)+/, (marks) => indent.repeat(marks.replaceAll(" ", "").length)),
  ).join(ending);
}

test("two programs have one shape exactly when they differ only in style", async () => {
  await fc.assert(
    fc.property(
      meaning,
      meaning,
      fc.nat(OPTIONS.length - 1),
      style,
      style,
      (one, other, at, a, b) => {
        const edited = one.with(at, other[at] ?? "");
        const isSame = shape(written(one, a)) === shape(written(edited, b));
        expect(isSame).toBe(one[at] === other[at]);
      },
    ),
    { numRuns: 500 },
  );
});

test("any text has a shape, which a changed number changes", async () => {
  const pieces = [
    "def ",
    "f",
    "(",
    ")",
    "[",
    "]",
    ":",
    "\n",
    " ",
    "x",
    "=",
    "for ",
    " in ",
    ",",
    "'",
    "\\",
    "%",
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((all) => all.join(""));
  await fc.assert(
    fc.property(text, text, (before, after) => {
      expect(shape(`${before} 1 ${after}`)).not.toBe(shape(`${before} 2 ${after}`));
    }),
    { numRuns: 500 },
  );
});
