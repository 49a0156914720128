import type { Rubric } from "@/lib/marks/rubric";
import { type MarkedAnswer, prose, python } from "./entry";

const item = (number: number, points: number, label: string) => ({
  id: `00000000-0000-4000-8000-00000000000${number}`,
  label,
  points,
  extra: false,
});

const complete = item(1, 0, "Complete and clear");
const noModel = item(2, -1, "The model's curve is missing");
const wrongSign = item(3, -1, prose`Residuals are not $T_\text{reading} - T_\text{model}$`);
const noPanel = item(4, -1, "No panel of residuals with a zero line");
const noLabels = item(5, -1, "Units or the legend are missing");

export const plotRubric: Rubric = {
  start: "full",
  floor: 0,
  cap: null,
  items: [complete, noModel, wrongSign, noPanel, noLabels],
};

export const plots = {
  polished: {
    text: python`
      t = np.linspace(0, 40, 300)
      resid = celsius - temperature(minutes, fitted_start, ROOM, fitted_k)

      fig, (ax1, ax2) = plt.subplots(2, sharex=True, figsize=(7, 5), height_ratios=[2, 1])
      ax1.plot(t, temperature(t, fitted_start, ROOM, fitted_k), label=f"k = {fitted_k:.4f} / min")
      ax1.plot(minutes, celsius, "o", color="saddlebrown", label="measured")
      ax1.set(ylabel="Temperature (°C)", title="Newton's law fitted to a mug of coffee")
      ax1.legend()
      ax2.axhline(0, color="black", linewidth=0.8)
      ax2.errorbar(minutes, resid, yerr=0.2, fmt=".", capsize=3, color="saddlebrown")
      ax2.set(xlabel="Time (min)", ylabel="Residual (°C)")
      plt.show()`,
    points: 4,
    itemIds: [complete.id],
    comment: "Ready for a report. The error bars show at a glance that the misfit is not noise.",
  },
  stems: {
    text: python`
      def model(t):
          return temperature(t, fitted_start, ROOM, fitted_k)

      grid = np.linspace(minutes.min(), minutes.max())
      fig, axes = plt.subplots(2, 1, sharex=True, figsize=(7, 5))
      axes[0].scatter(minutes, celsius, color="teal", label="Readings")
      axes[0].plot(grid, model(grid), color="darkorange", label="Fitted model")
      axes[0].set_ylabel("Temperature / °C")
      axes[0].legend()
      axes[1].stem(minutes, celsius - model(minutes), linefmt="teal", basefmt="k-")
      axes[1].set_ylabel("Reading - model / °C")
      axes[1].set_xlabel("Time / min")
      plt.show()`,
    points: 4,
    itemIds: [complete.id],
    comment: "Clear and complete. Stems are a good way to show runs of the same sign.",
  },
  noUnits: {
    text: python`
      predicted = temperature(minutes, fitted_start, ROOM, fitted_k)
      fig, ax = plt.subplots(2, sharex=True)
      ax[0].plot(minutes, celsius, "x")
      ax[0].plot(minutes, predicted)
      ax[0].set_ylabel("temp")
      ax[1].plot(minutes, celsius - predicted, "x")
      ax[1].axhline(0, color="grey")
      plt.show()`,
    points: 3,
    itemIds: [noLabels.id],
    comment: "Both panels are right. Label every axis with its unit, and add a legend.",
  },
  flipped: {
    text: python`
      fit = temperature(minutes, fitted_start, ROOM, fitted_k)
      fig, (a, b) = plt.subplots(2, sharex=True, figsize=(7, 4.5))
      a.plot(minutes, celsius, "k.", label="data")
      a.plot(minutes, fit, "r", label="fit")
      a.set_ylabel("T (°C)")
      a.legend()
      b.plot(minutes, fit - celsius, "k.")
      b.axhline(0, color="r")
      b.set_xlabel("t (min)")
      b.set_ylabel("residual (°C)")
      plt.show()`,
    points: 3,
    itemIds: [wrongSign.id],
    comment: prose`Well laid out, but the residuals are upside down. We want
      $T_\text{reading} - T_\text{model}$, so that positive means hotter than predicted.`,
  },
  onePanel: {
    text: python`
      y = temperature(minutes, fitted_start, ROOM, fitted_k)
      plt.scatter(minutes, celsius)
      plt.plot(minutes, y)
      plt.plot(minutes, celsius - y)
      plt.show()`,
    points: 2,
    itemIds: [noPanel.id, noLabels.id],
    comment: prose`The right quantities, but on a scale this large the residuals' shape is hard to
      read. Give them their own panel with a zero line, and label the axes.`,
  },
  dataOnly: {
    text: python`
      plt.plot(minutes, celsius, "o", label="coffee")
      # couldn't get the model line to work
      plt.xlabel("time (min)")
      plt.ylabel("temperature (°C)")
      plt.legend()
      plt.show()`,
    points: 1,
    itemIds: [noModel.id, wrongSign.id, noPanel.id],
    comment: "One point for the labels. Bring this to the lab and we will add the model together.",
  },
  blank: { points: 0, comment: "No figure. The plot of the readings above is a good template." },
} satisfies Record<string, MarkedAnswer>;
