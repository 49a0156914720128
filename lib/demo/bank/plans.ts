import type { fits, models, waits } from "./cooling-code";
import type { plots } from "./cooling-plots";
import type { energies, eulerSteps, periods, verletSteps } from "./pendulum-code";
import type { Username } from "./students";

export type CoolingAccident =
  "renamed" | "deletedTest" | "editedTest" | "addedCell" | "noMetadata" | "input";

export type CoolingPlan = [
  hoursBeforeDue: number,
  model: keyof typeof models,
  fit: keyof typeof fits,
  wait: keyof typeof waits,
  plot: keyof typeof plots,
  accident?: CoolingAccident,
];

/** Who wrote what. A student without a row did not submit. */
export const coolingPlans: Partial<Record<Username, CoolingPlan>> = {
  amara: [71, "gap", "polyfit", "ratio", "polished"],
  bjorn: [26, "direct", "polyfit", "gaps", "noUnits"],
  caoimhe: [3.5, "direct", "steps", "hotOnly", "stems", "renamed"],
  dalia: [49, "blend", "lstsq", "ratio", "stems"],
  eleni: [20, "gap", "steps", "negative", "noUnits", "addedCell"],
  emre: [0.4, "power", "fixedRoom", "formula", "noUnits", "editedTest"],
  farid: [7, "direct", "firstReading", "hotOnly", "stems"],
  grace: [1.2, "power", "steps", "formula", "noUnits", "input"],
  haruto: [95, "direct", "byHand", "gaps", "polished"],
  ines: [28, "gap", "polyfit", "hotOnly", "flipped"],
  jiwoo: [5, "direct", "steps", "negative", "noUnits", "deletedTest"],
  kwabena: [44, "direct", "polyfit", "hotOnly", "polished"],
  leilani: [2, "gap", "steps", "base10", "onePanel"],
  lucja: [52, "blend", "lstsq", "gaps", "stems"],
  mateo: [-5, "direct", "twoPoints", "formula", "noUnits"],
  nandini: [30, "gap", "byHand", "ratio", "polished"],
  oskar: [0.1, "noGap", "blank", "formula", "dataOnly"],
  parisa: [23, "direct", "polyfit", "ratio", "noUnits", "noMetadata"],
  quentin: [9, "direct", "fixedRoom", "gaps", "flipped"],
  selam: [4, "gap", "wrongSign", "negative", "noUnits"],
  siyu: [18, "direct", "byHand", "negative", "stems"],
  thandeka: [6, "power", "polyfit", "hotOnly", "noUnits"],
  umar: [-30, "direct", "steps", "blank", "blank"],
  vy: [25, "gap", "steps", "formula", "polished"],
  wanjiru: [11, "direct", "polyfit", "formula", "flipped"],
  ximena: [1.5, "scalar", "steps", "hotOnly", "dataOnly"],
  yonatan: [0.2, "blend", "polyfit", "ratio", "flipped"],
  zdenek: [0.7, "direct", "byHand", "unclosed", "noUnits"],
};

export type PendulumAccident = "renamed" | "editedCheck" | "definedTwice";

export type PendulumPlan = [
  hoursBeforeDue: number,
  energy: keyof typeof energies,
  euler: keyof typeof eulerSteps,
  verlet: keyof typeof verletSteps,
  period: keyof typeof periods,
  accident?: PendulumAccident,
];

export const pendulumPlans: Partial<Record<Username, PendulumPlan>> = {
  amara: [66, "parts", "direct", "kicks", "arrays"],
  bjorn: [22, "direct", "named", "averaged", "nearest"],
  caoimhe: [2.5, "height", "direct", "kicks", "quarter"],
  dalia: [47, "direct", "direct", "averaged", "arrays"],
  eleni: [16, "parts", "direct", "kicks", "nearest", "definedTwice"],
  emre: [0.3, "oneLength", "direct", "oldAngle", "quarter"],
  farid: [8, "height", "named", "kicks", "nearest"],
  grace: [1, "parts", "newAngle", "kicks", "nearest"],
  haruto: [80, "direct", "direct", "kicks", "loop"],
  ines: [27, "parts", "named", "averaged", "quarter"],
  jiwoo: [4, "direct", "direct", "kicks", "bothWays", "editedCheck"],
  kwabena: [31, "height", "direct", "kicks", "nearest"],
  leilani: [3, "pivot", "direct", "averaged", "bothWays"],
  lucja: [54, "direct", "named", "kicks", "arrays"],
  mateo: [0.6, "parts", "direct", "linear", "nearest"],
  nandini: [40, "parts", "direct", "averaged", "loop"],
  parisa: [21, "height", "direct", "kicks", "loop"],
  quentin: [12, "direct", "named", "averaged", "quarter", "renamed"],
  rangi: [-14, "direct", "direct", "kicks", "blank"],
  selam: [5, "height", "direct", "oldAngle", "quarter"],
  siyu: [19, "direct", "named", "averaged", "arrays"],
  thandeka: [7, "parts", "direct", "kicks", "quarter"],
  umar: [0.2, "direct", "noStep", "oldAngle", "blank"],
  vy: [24, "height", "named", "kicks", "nearest"],
  wanjiru: [10, "oneLength", "direct", "averaged", "nearest"],
  ximena: [2, "parts", "named", "blank", "nearest"],
  yonatan: [0.1, "direct", "direct", "kicks", "loop"],
  zdenek: [0.5, "height", "direct", "averaged", "noColon"],
};
