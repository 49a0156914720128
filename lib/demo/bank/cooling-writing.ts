import { type MarkedAnswer, prose } from "./entry";
import type { Username } from "./students";

/** Each student's answer to "Was Newton right?", which fits the figure that their code draws. */
export const critiques: Partial<Record<Username, MarkedAnswer>> = {
  amara: {
    text: prose`The residuals are not random. They start at +4.7 °C, stay negative from 6 to about
      26 minutes, then turn positive. A thermometer good to 0.2 °C cannot be wrong by twenty times
      that, nor so smoothly.

      I think the mug has a second way to lose heat, **evaporation**, which matters most when it is
      hottest. I would stand it on a balance: 2 g of lost water carries away about 4.5 kJ, enough
      to cool 250 g by 4 °C.`,
    points: 4,
    comment: "Excellent. The estimate from latent heat turns a guess into a prediction.",
  },
  bjorn: {
    text: prose`U-shaped. Worst residual is almost 5 °C against 0.2 °C instrument error, so it is
      the model. Probably evaporation. Test: same mug, with a lid. The U should flatten.`,
    points: 4,
    comment: "Brief, and all four parts are there.",
  },
  caoimhe: {
    text: prose`The model is too cold at the start and too warm in the middle, a bit like a tick
      shape. That's far more than 0.2 degrees so I wouldn't blame the thermometer. You can see steam
      coming off fresh coffee, and that must be taking heat with it that Newton doesn't count.`,
    points: 3,
    comment: "Good observation and a sound cause. What experiment would show that it is the steam?",
  },
  dalia: {
    text: prose`Residuals are positive, then negative, then positive, and up to 4.7 °C, so they are
      systematic and not the 0.2 °C noise. Radiation goes as $T^4 - T_\text{room}^4$, which is not
      linear, so the effective $k$ is larger while the coffee is hot. Wrapping the mug in foil would
      cut the radiation and should straighten the residuals.`,
    points: 4,
    comment: prose`A fair cause and a good test. Radiation does bend the curve this way, but only
      a little: evaporation is the larger effect in an open mug.`,
  },
  eleni: {
    text: prose`The residuals go down and then slowly up again. Perhaps the cup was cold and took
      heat from the coffee in the first minutes. We could warm the cup first and measure again.`,
    points: 3,
    comment: "A plausible cause, neatly tested. Also compare the residuals with the 0.2 °C error.",
  },
  emre: {
    text: prose`The curve goes through most of the points so Newton was right. The first point is
      an outlier, probably the thermometer had not settled yet.`,
    points: 1,
    comment: prose`You saw the early misfit, but a thermometer still warming up would read *low*,
      and this reading is high. Look too at the long run of negative residuals after it.`,
  },
  farid: {
    text: prose`My residuals begin at zero, fall to about -5 and then come back slowly, and they are
      all negative. This is too big for the thermometer. The coffee loses heat faster in the
      beginning, maybe from evaporation. I would cover the cup and compare.`,
    points: 4,
    comment: prose`Well reasoned from your figure. They are all negative because your curve is
      pinned to the first reading; with the fitted intercept they would straddle zero.`,
  },
  grace: {
    text: prose`Honestly I expected a better fit! There's a clear dip in the residuals around 10
      minutes and a big spike at the start. Random error of 0.2 wouldn't line up like that. It could
      be lots of things, so I'd take more readings.`,
    points: 2,
    comment: prose`Pattern and error are well argued. More readings would only draw the same curve
      more sharply: name one cause, and change something that would switch it off.`,
  },
  haruto: {
    text: prose`From the first two readings $k \approx 0.046$ per minute, but from the last ten it is
      about $0.027$. So $k$ is not constant, and this makes the U shape in the residuals. They reach
      4.7 °C, which 0.2 °C cannot explain. Evaporation is strong only at high temperature. A thin
      layer of oil would stop it, and then $k$ should be constant.`,
    points: 4,
    comment:
      "Estimating $k$ at each end is a very convincing check. Oil is a cleaner test than a lid.",
  },
  ines: {
    text: prose`The residuals make an arch: negative at first, positive in the middle, negative at
      the end. They are much larger than the precision of the thermometer. I suspect convection,
      which is stronger when the coffee is hotter. With a fan blowing steadily the air flow would be
      constant and the arch should shrink.`,
    points: 4,
    comment: prose`Good physics: free convection goes roughly as $\Delta T^{5/4}$. The arch is a U
      once the residuals are the right way up; no second penalty for that.`,
  },
  jiwoo: {
    text: prose`The residuals have a curved trend and the largest is over 4 °C. Thermometer error is
      only 0.2 °C, therefore it is not the reason. The room temperature may have changed during the
      experiment.`,
    points: 3,
    comment: "A possible cause, though it would take a big change. Say how you would check it.",
  },
  kwabena: {
    text: prose`Only roughly. The model misses by nearly 5 °C at first and then overshoots for twenty
      minutes, well outside the thermometer's 0.2 °C. Hot coffee evaporates quickly and that takes
      latent heat. Start a second mug at 50 °C: if I am right it will follow the law much better.`,
    points: 4,
    comment: "A nice test, and it needs no extra equipment.",
  },
  leilani: {
    text: prose`The residual line is a little high at the start and then basically flat. Heat also
      goes into the table, which the equation might not include.`,
    points: 1,
    comment: prose`One point for a cause, though conduction is proportional to the gap and mostly
      just changes $k$. Plot the residuals on their own and you will see that they are far from flat.`,
  },
  lucja: {
    text: prose`There are long runs of one sign (+ + +, then about eleven −), with a maximum over
      $20\sigma$. Independent errors would change sign every other reading or so. I propose
      $\dot T = -k\,\Delta T - c\,p(T)$, where $p$ is the vapour pressure. Sealing the mug sets
      $c = 0$, and the runs should vanish.`,
    points: 4,
    comment:
      "You have rediscovered the runs test, and your model is close to the one in use. Lovely.",
  },
  mateo: {
    text: prose`The residuals are zero at both ends and negative everywhere between, like a bowl.
      The thermometer is not this bad. So the real coffee cools faster and then slower than the model.`,
    points: 2,
    comment: prose`A fair description; the ends are zero only because your fit passes through them.
      Now ask *why* it cools faster at first, and how you would find out.`,
  },
  nandini: {
    text: prose`- **Pattern:** U shape, from +4.7 °C down to −1.3 °C and back above zero.

      - **Thermometer:** no, its error is 0.2 °C and would have no shape.

      - **Cause:** evaporation from the open surface.

      - **Test:** the same volume in a narrow flask should show a smaller U.`,
    points: 4,
    comment:
      "Complete and easy to follow. A new vessel changes $k$ too, so compare shapes, not rates.",
  },
  oskar: {
    text: "The coffee cools down exponentially like Newton said. Any differences are human error.",
    points: 0,
    comment: prose`This restates the law without testing it. "Human error" is not a cause: say what
      happened, and which way it would move the readings.`,
  },
  parisa: {
    text: prose`The residuals are large and positive in the first four minutes and then are slightly
      negative for a long time. I believe evaporation is responsible. I would repeat the experiment
      with a saucer on top of the cup.`,
    points: 3,
    comment:
      "Good. You did not say whether the thermometer could explain it: compare 4.7 with 0.2.",
  },
  quentin: {
    text: prose`One sees a curve in the residuals, of some degrees, so it is not the thermometer
      with its 0.2 °C. It is because the logarithm gives too much weight to the cold readings. I
      would fit the exponential directly to verify.`,
    points: 3,
    comment: prose`Sharp: the logarithm does reweight the readings, and refitting tests that. But
      the U survives any weighting, so a *physical* cause is still needed.`,
  },
  selam: {
    text: prose`My model goes up and not down so the residuals get very big and negative. It cannot
      be the thermometer because it is more than 100 degrees. I think I have a mistake but I could
      not find it.`,
    points: 2,
    comment: prose`You were right to distrust it, and right to say so. With $k = -\text{slope}$
      the curve falls into place.`,
  },
  siyu: {
    text: prose`Residuals decrease quickly, reach a minimum near 10 min, then increase. The size is
      many times the measurement error. Possible cause: the coffee was not stirred, so the
      temperature is not uniform, but the law assumes one $T$. Experiment: stir continuously.`,
    points: 4,
    comment: "Good: you found an assumption of the model and a way to enforce it.",
  },
  thandeka: {
    text: prose`The errors follow a smooth curve instead of jumping about, and they're too big for
      the thermometer. Something extra is cooling the coffee early on. A lid might help.`,
    points: 3,
    comment: "Nearly there. Name the process that a lid would stop.",
  },
  vy: {
    text: prose`At first the coffee is almost 5 °C hotter than the fit, later about 1 °C colder. The
      thermometer can explain only 0.2 °C. I think the ceramic absorbs heat until it is as hot as
      the coffee. A thin paper cup stores almost no heat, so the early drop should disappear.`,
    points: 4,
    comment: "A good alternative to evaporation, with a test that tells the two apart.",
  },
  wanjiru: {
    text: prose`There is a pattern in the residuals, they curve. This could be because the
      thermometer is not calibrated. I would try with a different thermometer.`,
    points: 2,
    comment: prose`Points for the pattern and for a real test. But we are told that the error is
      0.2 °C, and the first residual is over twenty times that. Look for a cause in the coffee.`,
  },
  ximena: {
    text: prose`I could not draw the model, but in the data the temperature falls 6 degrees in the
      first two minutes and only about 1 in the last two. Maybe steam takes away extra heat.`,
    points: 1,
    comment: prose`Steam is the right idea. Newton's law also predicts a slowing fall, though, so
      you need the residuals to show that anything is *extra*.`,
  },
  yonatan: {
    text: prose`Right enough to time a coffee break, wrong enough to notice. The residuals sag in
      the middle and lift at both ends by far more than 0.2 °C. My money is on evaporation.`,
    points: 3,
    comment: "You would win the bet, but you still need the experiment that settles it.",
  },
};
