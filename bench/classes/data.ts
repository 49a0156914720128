import { seeded } from "./random";
import type { Assignment, Question } from "./types";

const ROWS = 5000;
const STATIONS = ["Arden", "Brackwater", "Corrie", "Dunmere", "Ellery"];
const COLOURS = ["teal", "navy", "tomato", "olive", "purple", "grey", "orange"];

/** One temperature in fifty is missing. */
function readingsCsv(): string {
  const random = seeded("readings");
  const rows = Array.from({ length: ROWS }, (_, row) => {
    const temperature = row % 50 < 49 ? (random.below(150) + random.below(150)) / 10 : "";
    return [random.pick(STATIONS), row + 1, temperature, random.below(4000) / 100].join(",");
  });
  return ["station,day,temperature,rain", ...rows, ""].join("\n");
}

const stationMeans: Question = {
  name: "station_means",
  parameters: "frame",
  prompt: "Return each station's mean temperature, leaving out missing readings.",
  visible: [
    'station_means(pd.DataFrame({"station": ["A", "B", "A"], "temperature": [1.0, 5.0, 3.0]}))["A"] == 2',
  ],
  hidden: [
    'np.isclose(station_means(readings)["Corrie"], np.nanmean(readings.temperature[readings.station == "Corrie"]))',
  ],
  right: [
    'return frame.groupby("station")["temperature"].mean()',
    '$a = frame.dropna().groupby("station").temperature\nreturn $a.sum() / $a.count()',
    'return pd.Series({$b: $a.temperature.mean() for $b, $a in frame.groupby("station")})',
  ],
  partly: [
    '$a = frame.fillna({"temperature": 0})\nreturn $a.groupby("station").temperature.mean()',
    '$a = frame.groupby("station").temperature\nreturn $a.sum() / $a.size()',
  ],
  wrong: [
    '$a = frame.groupby("station")\nreturn $a.temperature.max()',
    '$a = frame.groupby("Station")\nreturn $a.temperature.mean()',
  ],
};

const standardise: Question = {
  name: "standardise",
  parameters: "values",
  prompt: "Shift and scale an array to a mean of 0 and a standard deviation of 1.",
  visible: ["np.allclose(standardise(np.array([4.0, 6.0])), [-1, 1])"],
  hidden: [
    "np.isclose(standardise(readings.rain.to_numpy()).mean(), 0)",
    "np.isclose(standardise(readings.rain.to_numpy()).std(), 1)",
  ],
  right: [
    "$a = values - values.mean()\nreturn $a / $a.std()",
    "$a = values - np.mean(values)\n$b = np.sqrt(np.mean($a**2))\nreturn $a / $b",
  ],
  partly: [
    "$a = values - values.mean()\nreturn $a / $a.var()",
    "$a = values - values.mean()\nreturn $a / np.abs($a).max()",
  ],
  wrong: [
    "$b = values.std()\nreturn values / $b",
    "$a = values - values.min()\nreturn $a / $a.max()",
  ],
};

const wettest: Question = {
  name: "wettest",
  parameters: "frame, count",
  prompt: "Return the given number of rows with the most rain, the wettest first.",
  visible: ["list(wettest(readings, 3).rain) == sorted(readings.rain)[:-4:-1]"],
  hidden: ["list(wettest(readings, 25).rain) == sorted(readings.rain)[:-26:-1]"],
  right: [
    'return frame.nlargest(count, "rain")',
    '$a = frame.sort_values("rain", ascending=False)\nreturn $a.head(count)',
    "$a = np.argsort(-frame.rain.to_numpy())\nreturn frame.iloc[$a[:count]]",
  ],
  partly: ['$a = frame.sort_values("rain", ascending=False)\nreturn $a.head(3)'],
  wrong: [
    '$a = frame.sort_values("rain")\nreturn $a.head(count)',
    "$a = frame.rain.max()\nreturn $a",
  ],
};

export const DATA: Assignment = {
  title: "Weather stations",
  setup: [
    "import matplotlib.pyplot as plt\nimport numpy as np\nimport pandas as pd",
    'readings = pd.read_csv("readings.csv")\nreadings.head()',
  ],
  libraries: ["numpy", "pandas", "matplotlib.pyplot"],
  files: { "readings.csv": readingsCsv() },
  questions: [stationMeans, standardise, wettest],
  ownCell(random, number) {
    const column = random.pick(["temperature", "rain"]);
    return [
      "fig, ax = plt.subplots()",
      `ax.hist(readings["${column}"].dropna(), bins=${10 + random.below(21)}, color="${random.pick(COLOURS)}")`,
      `ax.set(title="Survey ${number}", xlabel="${column}", ylabel="days")`,
    ].join("\n");
  },
  figures: 1,
  tables: 1,
};
