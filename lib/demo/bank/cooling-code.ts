import { type CodeAnswer, prose, python } from "./entry";

export const models = {
  direct: { code: "return room + (start - room) * np.exp(-k * t)", earns: 3 },
  gap: {
    code: python`
      gap = start - room
      return room + gap * np.exp(-k * t)`,
    earns: 3,
  },
  blend: {
    code: python`
      # weighted average of where it started and where it ends up
      w = np.exp(-k * np.asarray(t))
      return w * start + (1 - w) * room`,
    earns: 3,
  },
  power: {
    code: python`
      T = room + (start - room) * math.e ** (-k * t)
      return T`,
    earns: 3,
  },
  scalar: {
    code: "return room + (start - room) * math.exp(-k * t)",
    earns: 0,
    advice: "Your formula is right, but `math.exp` takes one number. Use `np.exp` for arrays.",
  },
  noGap: {
    code: "return room + start * np.exp(-k * t)",
    earns: 0,
    advice: prose`It is the gap $T_0 - T_\text{room}$ that decays. Try your model at $t = 0$.`,
  },
} satisfies Record<string, CodeAnswer>;

export const fits = {
  polyfit: {
    code: python`
      m, c = np.polyfit(t, np.log(readings - room), 1)
      return room + np.exp(c), -m`,
    earns: 5,
  },
  steps: {
    code: python`
      y = np.log(readings - room)
      coeffs = np.polyfit(t, y, 1)
      k = -coeffs[0]
      start = np.exp(coeffs[1]) + room
      return (start, k)`,
    earns: 5,
  },
  lstsq: {
    code: python`
      A = np.column_stack([np.ones(len(t)), -t])
      (log_gap, k), *_ = np.linalg.lstsq(A, np.log(readings - room), rcond=None)
      return room + np.exp(log_gap), k`,
    earns: 5,
  },
  byHand: {
    code: python`
      # normal equations from the week 3 notes
      y = np.log(readings - room)
      b = np.sum((t - t.mean()) * (y - y.mean())) / np.sum((t - t.mean()) ** 2)
      a = y.mean() - b * t.mean()
      return math.exp(a) + room, -b`,
    earns: 5,
  },
  fixedRoom: {
    code: python`
      slope, intercept = np.polyfit(t, np.log(readings - ROOM), 1)
      return ROOM + np.exp(intercept), -slope`,
    earns: 0,
    advice: "`fit_cooling` uses the global `ROOM`, not its argument, so it works in one room only.",
  },
  firstReading: {
    code: python`
      line = np.polyfit(t, np.log(readings - room), 1)
      return readings[0], -line[0]`,
    earns: 0,
    advice:
      "Take `start` from the intercept: the first reading is noisy, and may come after $t = 0$.",
  },
  twoPoints: {
    code: python`
      k = np.log((readings[0] - room) / (readings[-1] - room)) / (t[-1] - t[0])
      return readings[0], k`,
    earns: 0,
    advice: "Your fit uses the first and last readings only. Least squares uses them all.",
  },
  wrongSign: {
    code: python`
      k, c = np.polyfit(t, np.log(readings - room), 1)
      return room + np.exp(c), k`,
    earns: 0,
    advice: "The slope of the line is $-k$. A negative half-life was the clue.",
  },
  blank: {
    earns: 0,
    advice: "For the fit, start by plotting `np.log(celsius - ROOM)` against time.",
  },
} satisfies Record<string, CodeAnswer>;

export const waits = {
  ratio: {
    code: python`
      ratio = (target - room) / (start - room)
      if ratio <= 0:
          return math.inf
      if ratio >= 1:
          return 0
      return -math.log(ratio) / k`,
    earns: 4,
  },
  gaps: {
    code: python`
      now, wanted = start - room, target - room
      if now * wanted <= 0:  # opposite sides of room temperature
          return math.inf
      return max(0, math.log(now / wanted) / k)`,
    earns: 4,
  },
  hotOnly: {
    code: python`
      if start <= target:
          return 0
      if target <= room:
          return math.inf
      return math.log((start - room) / (target - room)) / k`,
    earns: 3,
    advice:
      "`waiting_time` assumes a hot drink. Compare the two gaps from room temperature instead.",
  },
  negative: {
    code: python`
      x = (start - room) / (target - room)
      if x < 0:
          return math.inf
      return np.log(x) / k`,
    earns: 3,
    advice: "`waiting_time` gives a negative time when the drink is already past the target.",
  },
  formula: {
    code: "return -math.log((target - room) / (start - room)) / k",
    earns: 2,
    advice:
      "Your algebra in `waiting_time` is right. The last two rows of the table each need an `if`.",
  },
  base10: {
    code: python`
      if target < room:
          return math.inf
      t = math.log10((start - room) / (target - room)) / k
      return t`,
    earns: 1,
    advice: prose`The inverse of $e^x$ is $\ln x$, not $\log_{10} x$: your waits are 2.3 times too short.`,
  },
  unclosed: {
    code: python`
      if target <= room:
          return math.inf
      return -math.log((target - room) / (start - room) / k`,
    earns: 0,
    advice: "A bracket in `waiting_time` is never closed. Run every cell before you submit.",
  },
  blank: { earns: 0, advice: "Do try question 3: the formula alone earns half its points." },
} satisfies Record<string, CodeAnswer>;
