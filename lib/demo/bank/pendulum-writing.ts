import { type MarkedAnswer, prose } from "./entry";
import type { Username } from "./students";

/** Each student's discussion, which fits the figures that their code draws. */
export const discussions: Partial<Record<Username, MarkedAnswer>> = {
  amara: {
    text: prose`**Energy.** Euler spirals outwards and nearly triples $E$ in 10 s, because a tangent
      always lands outside a closed convex orbit. Verlet stays on one loop: it is reversible, so it
      has no preferred direction in which to drift.

      **Halving the step.** Each step multiplies $E$ by about $1 + (g/L)\Delta t^2$, so
      $E \approx E_0 e^{(g/L)t\,\Delta t}$. Half the step only doubles the time before it goes wrong.

      **Small angles.** The error passes 1% a little after 20° and is 18% at 90°. Since
      $\sin\theta < \theta$, the pull back is weaker than the formula assumes.`,
    points: 30,
    comment: "A model answer: every claim has both a number and a reason.",
  },
  bjorn: {
    text: prose`1. Euler gains energy, about 3x in 10 s. Verlet does not. It is symplectic.

      2. No. First order, so half the step gives about half the drift. Still drift.

      3. Around 20°. Restoring force goes as $\sin\theta$, which is less than $\theta$.`,
    points: 25,
    comment: prose`All correct. "Symplectic" names the reason without giving it: what is preserved,
      and why does Euler always err upwards? (6 + 10 + 9)`,
  },
  caoimhe: {
    text: prose`Euler's pendulum swings higher and higher, which would be a grand way to get free
      electricity. It uses the slope at the start of the step so it always overshoots. Verlet uses
      both ends and the errors cancel. Halving the step would slow the growth but not stop it. The
      dashed line is fine up to 20° or so and then the real period pulls away.`,
    points: 23,
    comment: "Good intuition in parts 1 and 2. *Why* does the period pull away? (9 + 8 + 6)",
  },
  dalia: {
    text: prose`For small swings Euler's update matrix has determinant $1 + (g/L)\Delta t^2 > 1$, so
      areas in phase space grow and the orbit spirals out. Verlet's determinant is exactly 1.
      Halving $\Delta t$ quarters the gain per step but doubles the number of steps, so the energy
      still grows exponentially. The small-angle period is about 3% short at 40°; I would stop
      trusting it there.`,
    points: 27,
    comment: prose`The determinant argument is excellent. Part 3 lacks its reason: compare
      $\sin\theta$ with $\theta$. (10 + 10 + 7)`,
  },
  eleni: {
    text: prose`With Euler the energy increases and with Verlet it is constant, because Verlet is
      second order. The friend is partly right, the error becomes smaller, but after a long time it
      is large again. The formula is good until about 25°. After this the gravity along the arc
      does not grow as fast as the angle.`,
    points: 23,
    comment: prose`Parts 2 and 3 are sound. Order is not the reason in part 1: second-order
      Runge–Kutta drifts too. Think about symmetry in time. (6 + 8 + 9)`,
  },
  emre: {
    text: prose`Both methods gain energy but Verlet gains less so it is better. Halving dt makes it
      more accurate so yes. The formula stops working at big angles.`,
    points: 9,
    comment: prose`You report your figure fairly, but a correct Verlet step does not gain energy at
      all. Give numbers and reasons, and try your friend's idea on a longer run. (4 + 2 + 3)`,
  },
  farid: {
    text: prose`Euler adds a little energy in every step, since it continues straight while the true
      path curves inward. Verlet corrects itself with the second kick. A smaller step postpones the
      problem and costs twice as much. The measured periods leave the dashed line near 20° and are
      about 0.3 s longer at 90°, since the bob has further to go.`,
    points: 22,
    comment: prose`Good on Euler. "Further to go" is true of a spring too, yet its period is fixed:
      the point is that the force falls behind the angle. (8 + 8 + 6)`,
  },
  grace: {
    text: prose`I was expecting Euler to blow up like in the lecture but mine doesn't?! Its energy
      just wobbles by a couple of percent and Verlet's is flatter still. So going by my plot the
      friend is right. The small angle formula goes off after 20-30 degrees because sin x isn't x
      any more.`,
    points: 19,
    comment: prose`Well done for reporting what you saw. The failed check was the clue: you wrote a
      different method, which does not drift. Say which way $\sin x$ differs. (6 + 5 + 8)`,
  },
  haruto: {
    text: prose`Euler's energy grows exponentially, since every tangent step ends outside the orbit.
      Verlet is symmetric in time and its energy only oscillates.

      The growth rate is proportional to $\Delta t$. With half the step, the error that I see at
      10 s arrives at 20 s. So it is not a solution.

      The series $T \approx T_0(1 + \theta_0^2/16)$ gives 1% at 23°, which agrees with the figure.
      The period is longer because $|\sin\theta| < |\theta|$.`,
    points: 29,
    comment:
      "Precise throughout. Quote the size of Euler's drift from the figure too. (9 + 10 + 10)",
  },
  ines: {
    text: prose`The orange orbit opens into a spiral and its energy almost triples, while the blue
      one closes on itself. Euler only looks at the beginning of the step. Reducing the step helps
      for a short simulation but not for something like a planet over millions of years. Above 30°
      the approximation is visibly wrong, because the real force is smaller than the linear one.`,
    points: 25,
    comment: "Well argued from the figures. By how much does halving the step help? (8 + 7 + 10)",
  },
  jiwoo: {
    text: prose`1) Euler: energy increases. Verlet: energy is conserved.

      2) No, because the energy still increases, only more slowly.

      3) At approximately 20 degrees, because the approximation is for small angles.`,
    points: 16,
    comment: "Three right conclusions, with little evidence or explanation. (5 + 7 + 4)",
  },
  kwabena: {
    text: prose`Euler's error has the same sign at every step, so it compounds like interest: about
      180% in ten seconds. Verlet's errors undo themselves over a swing because the method is the
      same run backwards. Halving the step halves the interest rate, but the debt still grows
      without limit. For a clock even 10° is too wide (0.2% is almost three minutes a day); for a
      lab, 20° is fine. Wide swings are slow because the torque levels off towards 90°.`,
    points: 30,
    comment: 'Excellent, and you are right that "good enough" depends on the purpose.',
  },
  leilani: {
    text: prose`On my graph Euler's energy goes down, I think because of friction, and Verlet stays
      the same. A smaller step would lose less. Bigger swings take longer.`,
    points: 9,
    comment: prose`There is no friction in these equations. The spiral shows Euler *gaining* energy;
      your ratio falls because your $E_0$ is negative. Part 3 needs an angle and a reason. (3 + 4 + 2)`,
  },
  lucja: {
    text: prose`Verlet is a composition of shears, so it preserves area and nearly conserves a
      modified energy $E + O(\Delta t^2)$: hence the flat line. Euler expands area at each step, and
      $E/E_0$ is near 3 after 10 s. To hold its error fixed one needs $\Delta t \propto 1/t$, so the
      cost grows as $t^2$; halving once is no cure. The exact period is $4\sqrt{L/g}\,K(\sin(\theta_0/2))$.`,
    points: 25,
    comment: prose`Parts 1 and 2 go well beyond the course. Part 3 gives a correct formula, but
      neither an angle nor a physical reason. (10 + 10 + 5)`,
  },
  mateo: {
    text: prose`Euler gains a lot of energy and Verlet does not. Halving the step should fix most of
      it. My simulated period is the same for every amplitude, so the formula is always good and
      the measurements probably have air resistance.`,
    points: 10,
    comment: prose`Your period is flat because your Verlet step has the small-angle approximation
      built in. When code and measurements disagree this smoothly, suspect the code. (5 + 3 + 2)`,
  },
  nandini: {
    text: prose`- **Euler** nearly triples the energy: it steps along the tangent, off the orbit.

      - **Verlet** holds it steady, because the step is time-reversible.

      - **Half the step** roughly halves the growth rate. Any long run still fails.

      - **Small angles** are within 1% up to about 20°. Beyond that $\sin\theta$ is noticeably less
      than $\theta$, so the bob is pulled back more gently.`,
    points: 28,
    comment: "Clear and correct. Show where the halving comes from for full marks. (10 + 8 + 10)",
  },
  parisa: {
    text: prose`In the figure, the energy of Euler's method rises continuously, which is unphysical,
      whereas Verlet's remains level. Halving the step would reduce this but not remove it. The
      measurements exceed the small-angle value from about 20°, as the restoring force is weaker
      than assumed.`,
    points: 22,
    comment: "Accurate and well written. Part 1 also asks *why* the methods differ. (5 + 7 + 10)",
  },
  quentin: {
    text: prose`Euler diverges because of the rounding errors which accumulate. Verlet makes fewer.
      With half the step there are two times more roundings, so it would be worse. The formula is
      acceptable until 20°, then the sine is inferior to the angle and the pendulum is slower.`,
    points: 16,
    comment: prose`Part 3 is right. Rounding is about $10^{-16}$ a step; this drift is *truncation*
      error and would appear in exact arithmetic. A smaller step does reduce it. (4 + 2 + 10)`,
  },
  rangi: {
    text: prose`Euler keeps pumping energy in, Verlet holds it flat. Halving the step buys you time
      but you end up in the same place. Ran out of time for the period part, sorry.`,
    points: 12,
    comment: "Right as far as it goes. Part 3 could be argued from the equation alone. (5 + 7 + 0)",
  },
  selam: {
    text: prose`Euler's energy goes up because each step overshoots a bit. My Verlet also goes up,
      about half as fast, but the notes say it should be flat so I think my second kick is wrong. A
      smaller step would make both slower to grow. Big swings take longer than 1.79 s.`,
    points: 17,
    comment:
      "Your diagnosis is exactly right, so trust it! Part 3 needs an angle and a reason. (8 + 6 + 3)",
  },
  siyu: {
    text: prose`Euler: $E$ grows by a fixed fraction each step, so the curve is close to exponential.
      Verlet: bounded error, because it is reversible. Halving $\Delta t$ changes a factor of 3 into
      about $\sqrt3$, which is still 70% wrong. Small-angle formula: error is 5% at 50°, 18% at 90°.`,
    points: 26,
    comment: prose`The $\sqrt3$ is a neat argument. Say why the period is longer. (9 + 10 + 7)`,
  },
  thandeka: {
    text: prose`Euler spirals out so it's gaining energy from nowhere. Verlet goes round the same
      loop since it averages the acceleration over the step. I don't think halving is enough because
      the spiral would just be tighter. The formula works for the first two or three data points.`,
    points: 19,
    comment:
      "A tighter spiral is just the right picture. Give part 3 in degrees, and why. (7 + 8 + 4)",
  },
  umar: {
    text: "Euler loses all its energy straight away so it is not a good method.",
    points: 3,
    comment: prose`Test your Euler step by hand before you judge the method: yours stalls because it
      drops the old $\omega$. Come to the lab, and we will go through it. (3 + 0 + 0)`,
  },
  vy: {
    text: prose`Euler's energy rises to almost three times the start because it uses old values for
      the whole step. Verlet balances old and new, and stays flat. Halving the step makes the rise
      slower, but Verlet is much better for about the same work. The formula fails after about 25°,
      when the true acceleration is clearly smaller than $g\theta/L$.`,
    points: 26,
    comment:
      "Good, and comparing at equal cost is the right instinct. How much slower? (8 + 8 + 10)",
  },
  wanjiru: {
    text: prose`Euler increases the energy. Verlet has ripples but no trend, so it is more stable. I
      agree with the friend if the simulation is short. The period gets longer for large angles as
      the pendulum slows down near the top.`,
    points: 17,
    comment: prose`Fair, though thin on reasons. The ripples come from your energy formula, not from
      Verlet. At what angle does the formula fail? (5 + 6 + 6)`,
  },
  yonatan: {
    text: prose`Euler has invented perpetual motion, with a surplus. It cuts every corner on the
      outside, so the orbit can only grow; Verlet is reversible and cannot. Tell the friend that
      half of an exponential's rate is still an exponential. The formula is good to about 20°.`,
    points: 24,
    comment: "Two good answers and one good joke. Why is the true period longer? (9 + 10 + 5)",
  },
};
