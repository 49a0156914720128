import { type CodeAnswer, prose, python } from "./entry";

export const energies = {
  direct: { code: "total = 0.5 * L**2 * omega**2 + G * L * (1 - np.cos(theta))", earns: 15 },
  parts: {
    code: python`
      kinetic = (L * omega) ** 2 / 2
      potential = G * L * (1 - np.cos(theta))
      total = kinetic + potential`,
    earns: 15,
  },
  height: {
    code: python`
      v = L * omega
      h = L - L * np.cos(theta)
      total = 0.5 * v * v + G * h`,
    earns: 15,
  },
  pivot: {
    code: "total = 0.5 * (L * omega) ** 2 - G * L * np.cos(theta)",
    earns: 12,
    advice: prose`You measure height from the pivot, so your $E_0$ is negative and the plot of
      $E/E_0$ falls when the energy rises.`,
  },
  oneLength: {
    code: "total = 0.5 * L * omega**2 + G * L * (1 - np.cos(theta))",
    earns: 9,
    advice: prose`The kinetic term is $\tfrac12 L^2\omega^2$. A check of the units finds the lost $L$.`,
  },
} satisfies Record<string, CodeAnswer>;

export const eulerSteps = {
  direct: {
    code: python`
      new_theta = theta + dt * omega
      new_omega = omega + dt * acceleration(theta)`,
    earns: 15,
  },
  named: {
    code: python`
      a = acceleration(theta)
      new_theta, new_omega = theta + omega * dt, omega + a * dt`,
    earns: 15,
  },
  newAngle: {
    code: python`
      new_theta = theta + omega * dt
      new_omega = omega + acceleration(new_theta) * dt`,
    earns: 7.5,
    advice: prose`Your Euler step takes $a$ at the *new* angle. That is symplectic Euler: a better
      method, but not the one we asked for.`,
  },
  noStep: {
    code: python`
      new_theta = theta + omega * dt
      new_omega = acceleration(theta) * dt`,
    earns: 7.5,
    advice: prose`Your Euler step forgets the old velocity: $a\,\Delta t$ is the *change* in $\omega$.`,
  },
} satisfies Record<string, CodeAnswer>;

export const verletSteps = {
  kicks: {
    code: python`
      w = omega + acceleration(theta) * dt / 2  # kick
      new_theta = theta + w * dt  # drift
      new_omega = w + acceleration(new_theta) * dt / 2  # kick`,
    earns: 20,
  },
  averaged: {
    code: python`
      a0 = acceleration(theta)
      new_theta = theta + omega * dt + 0.5 * a0 * dt**2
      a1 = acceleration(new_theta)
      new_omega = omega + 0.5 * (a0 + a1) * dt`,
    earns: 20,
  },
  linear: {
    code: python`
      half = omega - 0.5 * (G / L) * theta * dt
      new_theta = theta + half * dt
      new_omega = half - 0.5 * (G / L) * new_theta * dt`,
    earns: 12,
    advice: prose`Your Verlet step has $\theta$ in place of $\sin\theta$, so it holds for small
      swings only.`,
  },
  oldAngle: {
    code: python`
      omega_half = omega + 0.5 * acceleration(theta) * dt
      new_theta = theta + omega_half * dt
      new_omega = omega_half + 0.5 * acceleration(theta) * dt`,
    earns: 8,
    advice: prose`Verlet's second kick needs $a(\theta_{n+1})$. With the old angle it drifts as
      Euler's method does.`,
  },
  blank: { earns: 0, advice: "Do try the Verlet step: each equation is one line of Python." },
} satisfies Record<string, CodeAnswer>;

export const periods = {
  arrays: {
    code: python`
      before = np.where((theta[:-1] > 0) & (theta[1:] <= 0))[0]
      slope = (theta[before + 1] - theta[before]) / (t[before + 1] - t[before])
      seconds = np.mean(np.diff(t[before] - theta[before] / slope))`,
    earns: 20,
  },
  loop: {
    code: python`
      times = []
      for n in range(len(t) - 1):
          if theta[n] > 0 >= theta[n + 1]:
              fraction = theta[n] / (theta[n] - theta[n + 1])
              times.append(t[n] + fraction * (t[n + 1] - t[n]))
      seconds = (times[-1] - times[0]) / (len(times) - 1)`,
    earns: 20,
  },
  nearest: {
    code: python`
      down = (theta[:-1] > 0) & (theta[1:] <= 0)
      seconds = np.diff(t[:-1][down]).mean()`,
    earns: 15,
    advice: "`period` finds the right samples. Interpolate between them to remove the last error.",
  },
  quarter: {
    code: python`
      # the first crossing is a quarter of a swing
      seconds = 4 * t[np.argmax(theta <= 0)]`,
    earns: 10,
    advice:
      "`period` assumes a release from rest at $t = 0$. Time the gaps between crossings instead.",
  },
  bothWays: {
    code: python`
      changes = np.where(np.diff(np.sign(theta)) != 0)[0]
      seconds = np.mean(np.diff(t[changes]))`,
    earns: 0,
    advice: "`period` counts crossings in both directions, so it returns half the period.",
  },
  noColon: {
    code: python`
      times = []
      for n in range(len(t) - 1)
          if theta[n] > 0 and theta[n + 1] <= 0:
              times.append(t[n])
      seconds = np.mean(np.diff(times))`,
    earns: 0,
    advice: "The `for` line in `period` lacks its colon, so the cell never ran.",
  },
  blank: { earns: 0, advice: "For the period, the hint gives you the hardest line." },
} satisfies Record<string, CodeAnswer>;
