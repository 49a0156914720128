# /// script
# requires-python = ">=3.11"
# dependencies = [
#     "marimo",
#     "mograder",
#     "numpy",
#     "matplotlib",
#     "pandas",
# ]
# ///

import marimo

__generated_with = "0.26.1"
app = marimo.App(app_title="Keeping a pendulum honest")


@app.cell(hide_code=True)
def _(mo):
    mo.md(r"""
    # Keeping a pendulum honest

    A bob on a light rod of length $L$, at an angle $\theta$ from the vertical, obeys

    $$\dot\theta = \omega, \qquad \dot\omega = a(\theta) = -\frac{g}{L}\sin\theta.$$

    No elementary function solves these equations, so we step through time instead.
    How can we tell a good simulation from a bad one without the exact answer? A
    frictionless pendulum conserves energy, and we can watch whether ours does.

    You will write two integrators, compare them, and test the better one against
    measurements. Angles are in radians. The assignment is worth 100 marks.
    """)
    return


@app.cell(hide_code=True)
def _():
    import marimo as mo
    import matplotlib.pyplot as plt
    import numpy as np
    import pandas as pd
    from mograder.runtime import Grader, hint

    plt.rcParams["axes.spines.top"] = plt.rcParams["axes.spines.right"] = False
    plt.rcParams["legend.frameon"] = False
    return Grader, hint, mo, np, pd, plt


@app.cell(hide_code=True)
def _(Grader):
    # === MOGRADER: MARKS ===
    _marks = {"Energy": 15, "Euler": 15, "Verlet": 20, "Period": 20, "Discussion": 30}
    grader = Grader(_marks)
    check = grader.check
    return (check,)


@app.cell
def _(np):
    G = 9.81  # m/s²
    L = 0.80  # m

    def acceleration(theta):
        return -G / L * np.sin(theta)

    def simulate(step, amplitude, dt, duration):
        """Release the bob from rest. Returns arrays of t, theta and omega."""
        states = [(amplitude, 0.0)]
        for _ in range(round(duration / dt)):
            states.append(step(*states[-1], dt))
        theta, omega = np.array(states).T
        return dt * np.arange(len(states)), theta, omega

    return G, L, acceleration, simulate


@app.cell(hide_code=True)
def _(mo):
    mo.md(r"""
    ## 1. Energy (15 marks)

    The bob moves at speed $L\omega$, at a height $L(1 - \cos\theta)$ above its lowest
    point. Write its total energy **per kilogram**, taking a bob that hangs at rest to
    have none. Use NumPy's functions, so that yours works on arrays too.
    """)
    return


@app.cell
def _(G, L, np):
    def energy(theta, omega):
        ### BEGIN SOLUTION
        total = 0.5 * (L * omega) ** 2 + G * L * (1 - np.cos(theta))
        ### END SOLUTION
        return total

    return (energy,)


@app.cell(hide_code=True)
def _(check, energy, mo, np):
    mo.stop(energy(0.0, 0.0) is ..., check("Energy: kinetic plus potential", []))
    _rest = energy(0.0, 0.0)
    _kinetic = energy(0.0, 2.0) - _rest
    _potential = energy(np.pi / 2, 0.0) - _rest
    check(
        "Energy: kinetic plus potential",
        [
            (np.isclose(_rest, 0), "A bob hanging at rest should have no energy", 1),
            (np.isclose(_kinetic, 1.28), "Moving at 2 rad/s should add 1.28 J/kg", 2),
            (np.isclose(_potential, 7.848), "Rising to 90° should add 7.848 J/kg", 2),
        ],
    )
    return


@app.cell(hide_code=True)
def _(mo):
    mo.md(r"""
    ## 2. Euler's method (15 marks)

    The simplest integrator follows the tangent for a short time $\Delta t$, using only
    the values at the **start** of the step:

    $$\theta_{n+1} = \theta_n + \omega_n\,\Delta t, \qquad
    \omega_{n+1} = \omega_n + a(\theta_n)\,\Delta t.$$
    """)
    return


@app.cell
def _(acceleration):
    def euler_step(theta, omega, dt):
        ### BEGIN SOLUTION
        new_theta = theta + omega * dt
        new_omega = omega + acceleration(theta) * dt
        ### END SOLUTION
        return new_theta, new_omega

    return (euler_step,)


@app.cell(hide_code=True)
def _(check, euler_step, mo, np):
    _theta, _omega = euler_step(np.pi / 6, 1.0, 0.1)
    mo.stop(_theta is ..., check("Euler: one step", []))
    check(
        "Euler: one step",
        [
            (np.isclose(_theta, np.pi / 6 + 0.1), "θ should advance with the old ω"),
            (np.isclose(_omega, 0.386875), "ω should advance with a(θ) at the old θ"),
        ],
    )
    return


@app.cell(hide_code=True)
def _(hint, mo):
    _question = mo.md(r"""
    ## 3. Velocity Verlet (20 marks)

    Verlet's method is symmetric in time: half a kick, a full drift, half a kick.

    $$\begin{aligned}
    \omega_{n+1/2} &= \omega_n + \tfrac12 a(\theta_n)\,\Delta t \\
    \theta_{n+1} &= \theta_n + \omega_{n+1/2}\,\Delta t \\
    \omega_{n+1} &= \omega_{n+1/2} + \tfrac12 a(\theta_{n+1})\,\Delta t
    \end{aligned}$$

    The checks below are gentle. Hidden ones will use larger angles and longer runs.
    """)
    _hints = hint(
        "The second kick uses the acceleration at the **new** angle.",
        "Test yourself: a step of `dt`, then one of `-dt`, should bring you back.",
    )
    mo.vstack([_question, _hints])
    return


@app.cell
def _(acceleration):
    def verlet_step(theta, omega, dt):
        ### BEGIN SOLUTION
        half_omega = omega + 0.5 * acceleration(theta) * dt
        new_theta = theta + half_omega * dt
        new_omega = half_omega + 0.5 * acceleration(new_theta) * dt
        ### END SOLUTION
        return new_theta, new_omega

    return (verlet_step,)


@app.cell(hide_code=True)
def _(check, mo, np, simulate, verlet_step):
    mo.stop(verlet_step(0.0, 0.0, 0.1)[0] is ..., check("Verlet: one step", []))
    _t, _theta, _omega = simulate(verlet_step, 0.01, 0.1, 0.1)
    _checks = [
        (np.isclose(_theta[1], 0.009387, atol=1e-6), "θ should drift at half-step ω"),
        (np.isclose(_omega[1], -0.0119, atol=1e-3), "ω should get two half kicks"),
    ]
    ### BEGIN HIDDEN TESTS
    _back = verlet_step(*verlet_step(1.2, 0.7, 0.05), -0.05)
    _, _angles, _speeds = simulate(verlet_step, 1.5, 0.01, 5.0)
    _energies = 0.32 * _speeds**2 + 7.848 * (1 - np.cos(_angles))
    _checks += [
        (np.allclose(_back, (1.2, 0.7), rtol=1e-9), "Stepping back should undo a step"),
        (np.ptp(_energies) < 0.01, "A wide swing should keep its energy", 2),
    ]
    ### END HIDDEN TESTS
    check("Verlet: one step", _checks)
    return


@app.cell(hide_code=True)
def _(energy, euler_step, mo, np, plt, simulate, verlet_step):
    mo.stop(
        ... in (energy(0, 0), *euler_step(0, 0, 0.1), *verlet_step(0, 0, 0.1)),
        mo.md("*Answer questions 1 to 3 to see the two methods side by side.*"),
    )
    _fig, (_orbit, _drift) = plt.subplots(1, 2, figsize=(8, 3.4), layout="constrained")
    for _name, _step, _colour in [
        ("Euler", euler_step, "#ea580c"),
        ("Verlet", verlet_step, "#2563eb"),
    ]:
        _t, _theta, _omega = simulate(_step, np.radians(45), 0.01, 10.0)
        _energy = energy(_theta, _omega)
        _orbit.plot(_theta, _omega, color=_colour, linewidth=1.2)
        _drift.plot(_t, _energy / _energy[0], color=_colour, label=_name)
    _orbit.set(xlabel="θ (rad)", ylabel="ω (rad/s)", title="Released from 45°")
    _drift.set(xlabel="Time (s)", ylabel="E / E₀", title="Energy, with Δt = 0.01 s")
    _drift.legend()
    _fig
    return


@app.cell(hide_code=True)
def _(hint, mo):
    _question = mo.md(r"""
    ## 4. The period (20 marks)

    Small swings all take $2\pi\sqrt{L/g} \approx 1.79$ s, but wide ones take longer.
    Given arrays `t` and `theta` that cover a few swings, return the mean time between
    **downward** zero crossings. A crossing usually falls between two samples, so
    locate it by linear interpolation. The record may begin anywhere in the swing.
    """)
    _hint = hint("`(theta[:-1] > 0) & (theta[1:] <= 0)` marks the sample before each.")
    mo.vstack([_question, _hint])
    return


@app.cell
def _(np):
    def period(t, theta):
        ### BEGIN SOLUTION
        i = np.flatnonzero((theta[:-1] > 0) & (theta[1:] <= 0))
        crossings = t[i] + (t[i + 1] - t[i]) * theta[i] / (theta[i] - theta[i + 1])
        seconds = np.diff(crossings).mean()
        ### END SOLUTION
        return seconds

    return (period,)


@app.cell(hide_code=True)
def _(check, mo, np, period):
    def _measure(dt, phase):
        t = np.arange(0, 6, dt)
        return period(t, np.cos(2 * np.pi * t / 1.73 + phase))

    mo.stop(_measure(0.1, 0) is ..., check("Period: zero crossings", []))
    check(
        "Period: zero crossings",
        [
            (abs(_measure(0.002, 0) - 1.73) < 0.01, "Wrong for a 1.73 s cosine", 2),
            (abs(_measure(0.002, 1) - 1.73) < 0.01, "Wrong when it starts mid-swing"),
            (abs(_measure(0.1, 0) - 1.73) < 0.001, "Coarse samples need interpolation"),
        ],
    )
    return


@app.cell(hide_code=True)
def _(G, L, mo, np, pd, period, plt, simulate, verlet_step):
    _t = np.arange(0, 20, 0.1)
    mo.stop(
        ... in (period(_t, np.cos(_t)), *verlet_step(0, 0, 0.1)),
        mo.md("*Answer questions 3 and 4 to compare your periods with `periods.csv`.*"),
    )
    _measured = pd.read_csv("periods.csv")
    _degrees = np.linspace(2, 92, 16)
    _runs = [simulate(verlet_step, np.radians(d), 0.02, 6.0) for d in _degrees]

    _fig, _ax = plt.subplots(figsize=(8, 3.4), layout="constrained")
    _ax.axhline(2 * np.pi * np.sqrt(L / G), c="#64748b", ls="--", label="small angles")
    _ax.plot(_degrees, [period(*run[:2]) for run in _runs], c="#2563eb", label="Verlet")
    _ax.plot("amplitude_deg", "period_s", "ko", data=_measured, label="periods.csv")
    _ax.set(xlabel="Amplitude (degrees)", ylabel="Period (s)")
    _ax.legend()
    _fig
    return


@app.cell(hide_code=True)
def _(mo):
    mo.md(r"""
    ## 5. Discussion (30 marks)

    In about 150 words, and with evidence from the figures (10 marks each):

    1. What does each method do to the energy, and why?
    2. A friend says that Euler's method is fine if you halve $\Delta t$. Is it?
    3. When does the small-angle formula stop being good enough, and why is the true
       period longer?
    """)
    return


@app.cell
def _(mo):
    response_text = "*Write your discussion here.*"
    ### BEGIN SOLUTION
    response_text = r"""
    1. Euler's energy nearly triples in 10 s. Each step leaves the orbit along its
       tangent, always outwards: for small swings $E$ is multiplied by
       $1 + (g/L)\Delta t^2$. Verlet is symplectic and reversible. It conserves a
       quantity very close to $E$, so its error oscillates and does not grow.
    2. No. Since $E \approx E_0\,e^{(g/L)\,t\,\Delta t}$, halving $\Delta t$ halves the
       growth rate: twice the work gives the same error at twice the time.
    3. The formula is 1% out near 23° and the period is 18% longer at 90°. As
       $\sin\theta < \theta$, the restoring force is weaker than the formula assumes.
    """
    ### END SOLUTION
    mo.md(response_text)
    return


if __name__ == "__main__":
    app.run()
