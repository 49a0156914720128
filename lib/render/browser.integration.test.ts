import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { type Browser, chromium } from "@playwright/test";
import * as fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { findViolations } from "@/testing/axe";
import { CHROMIUM_ARGS, findChromium } from "@/testing/chromium";
import {
  display,
  feedbackFullOf,
  feedbackOf,
  hostileMarkup,
  marimoElement,
  renderAlone,
  shownCell,
  shownNotebook,
} from "@/testing/render";
import { renderFeedback } from "./feedback";
import { renderFeedbackFile } from "./feedback-file";

const requests: string[] = [];
const listener = createServer((request, response) => {
  requests.push(request.url ?? "");
  response.end();
});
const listenerUrl = () => `http://127.0.0.1:${(listener.address() as AddressInfo).port}/seen`;
let browser: Browser;

beforeAll(async () => {
  await once(listener.listen(0, "127.0.0.1"), "listening");
  browser = await chromium.launch({
    executablePath: findChromium(),
    args: CHROMIUM_ARGS,
  });
});

afterAll(async () => {
  await browser.close();
  listener.close();
});

async function open(html: string, options: Parameters<Browser["newContext"]>[0] = {}) {
  const page = await (await browser.newContext(options)).newPage();
  await page.setContent(html);
  return page;
}

test("hostile markup neither runs nor fetches, even on a page with no policy", async () => {
  const markup = await fc.sample(hostileMarkup(listenerUrl()), { numRuns: 12 });
  const body = markup.map((text) => renderFeedback(feedbackFullOf(text))).join("");
  const page = await open(`<script>var runs = 0, ran = () => runs++</script>${body}`);
  expect(await page.evaluate("runs")).toBe(0);
  expect(requests).toEqual([]);
});

test("no markup can close the elements around its cell", async () => {
  const known = ["<li><div><li></li></div></li>", "<table><div><table></table></div></table>"];
  const tags = "div p a b li ul dd dl table caption tr td h1 h2 pre summary details".split(" ");
  const soup = fc.array(fc.constantFrom(...tags.map((tag) => `<${tag}>`), "x"), { size: "medium" });
  const markup = [
    ...known,
    ...(await fc.sample(soup, { numRuns: 600 })).map((pieces) => pieces.join("")),
  ];
  const cells = markup.map((html) =>
    renderAlone({ outputs: [display({ "text/html": html })], note: "End" }),
  );
  const page = await open("");
  const escaped = await page.evaluate(
    (all) =>
      all.filter((cell) => {
        const { body } = new DOMParser().parseFromString(`<ul><li>${cell}`, "text/html");
        return !body.querySelector("body > ul > li > .nb-cell > .nb-body > .nb-note");
      }),
    cells,
  );
  expect(escaped).toEqual([]);
});

test("a script runs only once opened, and reaches neither the page nor the network", async () => {
  const url = listenerUrl();
  const html = `<img src="${url}"><script>
    let reach = "the page";
    try { top.document.title } catch { reach = "nothing" }
    fetch("${url}").catch(() => { console.log("reached " + reach); location = "${url}" });
  </script>`;
  const page = await open("");
  const logs: string[] = [];
  page.on("console", (message) => logs.push(message.text()));
  await page.setContent(renderAlone({ outputs: [display({ "text/html": html })] }));
  await page.screenshot();
  expect(page.frames()).toHaveLength(2);
  expect(logs).toEqual([]);

  await page.getByText("Run interactive output").click();
  await expect.poll(() => logs.join("\n"), { timeout: 30_000 }).toMatch(/frame-src/);
  expect(logs).toContain("reached nothing");
  expect(requests).toEqual([]);
});

const colours = [0, 41, 42, 43, 44, 47]
  .flatMap((ground) => [31, 32, 33, 34, 35, 36, 37].map((ink) => `\x1b[0;${ground};${ink}mtext`))
  .join(" ");

const sample = feedbackOf({
  comment: String.raw`$\sum \mathbf{x} \ne \mathcal{L} \Big( \mathit{a} \mathtt{b} \mathsf{c} \bigg) \boldsymbol{\alpha} \leqslant \displaystyle\int$`,
  questions: [0, 1, 2, null].map((points) => ({
    ...{ id: `question_${points}`, points, max: 2, outcome: "Marked", comment: "See `f`" },
    anchor: { notebook: "heat.ipynb", cellId: "answer" },
  })),
  notebooks: [
    shownNotebook({
      cells: (["answer", "test", "starter"] as const).map((role) =>
        shownCell({
          id: role,
          role,
          state: role === "test" ? "error" : "not_run",
          source: 'def f(x):  # why\n    return len("a") + 1',
          outputs:
            role !== "test"
              ? []
              : [
                  { type: "stream", name: "stdout", text: colours },
                  { type: "stream", name: "stderr", text: colours },
                  { type: "error", name: "KeyError", message: "1", traceback: [colours] },
                  ...["success", "warn", "danger", "info"].map((kind) =>
                    display({
                      "text/html": marimoElement("callout-output", { kind, html: "Note" }),
                    }),
                  ),
                  display({
                    "text/html": `<font color="yellow">pale</font> <font color="navy">deep</font>
                <table><tr><th>Wide</th>${'<td bgcolor="yellow">1000000</td>'.repeat(30)}</table>`,
                  }),
                ],
        }),
      ),
    }),
  ],
});

test.each([
  ["light", 1200],
  ["dark", 360],
] as const)("the file is accessible in %s at %i pixels", async (colorScheme, width) => {
  const viewport = { width, height: 800 };
  const page = await open(await renderFeedbackFile(sample), { colorScheme, viewport });
  expect(await findViolations(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  const missingFonts = await page.evaluate(() => {
    const faces = [...document.fonts].map(({ family }) => family);
    return [...document.querySelectorAll(".katex-html span")]
      .map((span) => getComputedStyle(span).fontFamily.split(",")[0] ?? "")
      .filter((family) => !faces.includes(family));
  });
  expect(missingFonts).toEqual([]);
});
