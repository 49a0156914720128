/** In these, `‹a|b›` is a choice, which may hold others, and `$x` is a name that the student picks. */
export type Task = { name: string; parameters: string; ways: string[] };

const GUARD = `‹||if ‹not values|len(values) == 0|len(values) < ‹1|2››:
    ‹return None|return []|raise ValueError("no readings")|return float("nan")›
|assert len(values) > ‹0|1›
|values = ‹list(values)|[float($x) for $x in values]|[$x for $x in values if $x is not None]›
›`;

export const TASKS: Task[] = [
  {
    name: "variance",
    parameters: "values",
    ways: [
      `${GUARD}$m = ‹sum(values) / len(values)|math.fsum(values) / len(values)|statistics.mean(values)›
$t = ‹0|0.0›
for $x in values:
    ‹$t += ($x - $m) ** 2|$t = $t + ($x - $m) * ($x - $m)|$d = $x - $m
    $t += ‹$d * $d|$d ** 2|pow($d, 2)››
return $t / ‹len(values)|(len(values) - 1)›`,
      `${GUARD}$n = len(values)
$m = sum(values) / $n
return sum(‹($x - $m) ** 2 for $x in values|[($m - $x) ** 2 for $x in values]›) / ‹$n|($n - 1)›`,
    ],
  },
  {
    name: "moving_average",
    parameters: "values, width",
    ways: [
      `${GUARD}$r = ‹[]|list()›
for $i in range(‹len(values) - width + 1|0, len(values) - width + 1|len(values) - (width - 1)›):
    ‹$d = values[$i:$i + width]
    $r.append(sum($d) / ‹width|len($d)›)|$r.append(sum(values[$i:$i + width]) / width)|$t = 0
    for $x in values[$i:$i + width]:
        $t ‹+=|= $t +› $x
    $r ‹+= [$t / width]|= $r + [$t / width]››
return $r`,
      `${GUARD}$t = sum(values[‹|0›:width])
$r = [$t / width]
for $i in range(width, len(values)):
    ‹$t += values[$i] - values[$i - width]|$t -= values[$i - width]
    $t += values[$i]›
    $r.append($t / ‹width|float(width)›)
return $r`,
    ],
  },
  {
    name: "longest_rise",
    parameters: "values",
    ways: [
      `${GUARD}‹$m = $n = 1|$m, $n = 1, 1|$m = ‹0|1›
$n = 1›
for $i in range(1, len(values)):
    if ‹values[$i] > values[$i - 1]|values[$i - 1] < values[$i]|values[$i] - values[$i - 1] > 0›:
        $n ‹+= 1|= $n + 1›
    else:
        $n = 1
    ‹$m = max($m, $n)|$m = max($n, $m)|if $n ‹>|>=› $m:
        $m = $n›
return $m`,
      `${GUARD}$r = [1]
for $x, $d in zip(‹values|values[:-1]›, values[1:]):
    $r.append(‹$r[-1] + 1 if $d > $x else 1|1 if $d <= $x else $r[-1] + 1›)
return ‹max($r)|sorted($r)[-1]›`,
    ],
  },
];

const COLUMN = '‹tides["height"]|tides.height|tides["surge"]|tides.wind|tides.pressure›';
const NUMBER = "‹2|3|4|5|6|7|10|12|14|20|24|25|30|48|50|100|0.5|0.9|0.95|1.5|2.5›";

/** A student's own analysis is a dozen of these. */
export const STEPS = [
  `$r = ${COLUMN}.rolling(${NUMBER}‹|, center=True›).‹mean|median|max|std›()`,
  `$d = ${COLUMN}‹ - $r| - ${COLUMN}.mean()|.diff()|.diff(${NUMBER})›`,
  `$m = ‹tides.groupby("month")|tides.resample("D")|tides.groupby(tides.index.hour)›.‹mean|max|min|median›()`,
  `$n = ‹len(tides[${COLUMN} > ${NUMBER}])|(${COLUMN} ‹>|<|>=› ${NUMBER}).sum()›`,
  `$t = ${COLUMN}.‹quantile(${NUMBER})|std() * ${NUMBER}|corr(${COLUMN})|abs().max()›`,
  `plt.‹plot|scatter›(‹tides.index|$d|$r›, ${COLUMN}‹|, alpha=${NUMBER}|, label="height"›)`,
  `plt.hist(‹$d|$r|${COLUMN}›, bins=${NUMBER}‹|, density=True›)`,
  `print(‹"result", |›‹$t|$n|round($t, ${NUMBER})|$m.head()|$d.describe()›)`,
  `$x = np.‹polyfit(${COLUMN}, ${COLUMN}, 1)|fft.rfft($d)|percentile($d, ${NUMBER})|argmax($r)›`,
  'plt.‹xlabel("time")|ylabel("metres")|legend()|show()|grid()|tight_layout()›',
];

const SUBJECT =
  "‹the ‹tide|sea level|surge|residual|range|signal|smoothed curve|daily peak|variance|high water›|my ‹estimate|plot|average|fit|histogram››";
const VERB =
  "‹rises|falls|changes|peaks|drifts|flattens|varies|grows|lags|oscillates|settles|jumps›";
const HOW = "‹|slowly|sharply|a little|a lot|twice a day|noticeably|by about a metre|less|again›";
const WHEN =
  "‹in winter|at springs|at neaps|after a storm|near the equinox|when pressure drops|with a wider window|each fortnight|in strong wind|overnight|around new moon›";

/** A written answer is several of these. */
export const SENTENCE = `‹|Overall|I think|It seems that|As expected|However|We see that|Surprisingly|In the data|Clearly› ${SUBJECT} ${VERB} ${HOW} ${WHEN}‹| ‹because|while|although|so|but|whereas› ${SUBJECT} ${VERB} ${HOW}›.`;

/** From the lecture: most of the class pastes it. */
export const LECTURE = `def load_tides(path):
    frame = pd.read_csv(path, parse_dates=["time"], index_col="time")
    frame = frame[frame["height"].between(-5, 15)].sort_index()
    frame["month"] = frame.index.month
    frame["surge"] = frame["height"] - frame["predicted"]
    for column in ["wind", "pressure"]:
        frame[column] = frame[column].interpolate(limit=6)
    return frame.dropna(subset=["height"])`;

export const NAMES =
  "a b c acc avg best buf cur data diff item j k level mu num out part res run s tmp total u v val w y z".split(
    " ",
  );

export const COMMENTS = [
  "first try",
  "as in the notes",
  "check this",
  "main step",
  "seems to work",
];

export const JUNK = [
  "pass",
  'print("debug")',
  "unused = 0",
  "spare = [1, 2, 3]",
  "assert True",
  "flag = not False",
];
