import type { Assignment, Question } from "./types";

const median: Question = {
  name: "median",
  parameters: "values",
  prompt: "Return the median of a list of numbers.",
  visible: ["median([9, 1, 4]) == 4", "median([7]) == 7"],
  hidden: ["median([8, 2, 4, 30]) == 6", "median(list(range(100))) == 49.5"],
  right: [
    "$a = sorted(values)\n$b = len($a) // 2\nreturn ($a[$b] + $a[-$b - 1]) / 2",
    "$a = sorted(values)\n$b = len($a) // 2\nif len($a) % 2:\n    return $a[$b]\nreturn ($a[$b - 1] + $a[$b]) / 2",
    "$a = sorted(values)\nwhile len($a) > 2:\n    $a = $a[1:-1]\nreturn sum($a) / len($a)",
  ],
  partly: [
    "$a = sorted(values)\nreturn $a[len($a) // 2]",
    "$a = sorted(values, reverse=True)\n$b = len($a) // 2\nreturn $a[$b]",
  ],
  wrong: [
    "$a = sum(values)\nreturn $a / len(values)",
    "$a = values.sort()\nreturn $a[len($a) // 2]",
  ],
};

const wordCounts: Question = {
  name: "word_counts",
  parameters: "text",
  prompt: "Count each word of a text, in lower case.",
  visible: ['word_counts("ebb and flow and ebb") == {"ebb": 2, "and": 2, "flow": 1}'],
  hidden: ['word_counts("Tide tide  TIDE") == {"tide": 3}', 'word_counts("") == {}'],
  right: [
    "$a = {}\nfor $b in text.lower().split():\n    $a[$b] = $a.get($b, 0) + 1\nreturn $a",
    "$a = text.lower().split()\nreturn {$b: $a.count($b) for $b in $a}",
    "from collections import Counter\n$a = Counter($b.lower() for $b in text.split())\nreturn dict($a)",
  ],
  partly: [
    "$a = text.split()\nreturn {$b: $a.count($b) for $b in $a}",
    '$a = {}\nfor $b in text.lower().split(" "):\n    $a[$b] = $a.get($b, 0) + 1\nreturn $a',
  ],
  wrong: [
    "return {$b: 1 for $b in text.lower().split()}",
    "$a = {}\nfor $b in text.split():\n    $a[$b] += 1\nreturn $a",
  ],
};

const primesBelow: Question = {
  name: "primes_below",
  parameters: "limit",
  prompt: "List the primes that are less than a limit.",
  visible: ["primes_below(12) == [2, 3, 5, 7, 11]"],
  hidden: ["primes_below(13) == [2, 3, 5, 7, 11]", "len(primes_below(200)) == 46"],
  right: [
    "$a = []\nfor $b in range(2, limit):\n    if all($b % p for p in $a):\n        $a.append($b)\nreturn $a",
    "return [$b for $b in range(2, limit) if all($b % d for d in range(2, $b))]",
    "$a = set(range(2, limit))\nfor $b in range(2, limit):\n    $a -= set(range(2 * $b, limit, $b))\nreturn sorted($a)",
  ],
  partly: [
    "return [$b for $b in range(2, limit + 1) if all($b % d for d in range(2, $b))]",
    "return [$b for $b in range(2, limit) if $b < 4 or ($b % 2 and $b % 3)]",
  ],
  wrong: [
    "return [$b for $b in range(1, limit) if all($b % d for d in range(2, $b))]",
    "$a = list(range(3, limit, 2))\nreturn [2] + $a",
  ],
};

export const PLAIN: Assignment = {
  title: "Lists and loops",
  setup: [],
  libraries: [],
  files: {},
  questions: [median, wordCounts, primesBelow],
  ownCell: (random, number) =>
    `print(median([${random.below(100)}, ${number}, ${random.below(100)}]))`,
  figures: 0,
  tables: 0,
};
