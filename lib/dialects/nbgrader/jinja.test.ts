import * as fc from "fast-check";
import { expect, test } from "vitest";
import { AutotestFault, render } from "./jinja";

test.each([
  ["f({{snippet}}, {{ snippet }})\n", 'f(Ab["c"], Ab["c"])'],
  ["a  {{- snippet|lower -}}\n  b", 'aab["c"]b'],
  [`{{ snippet | replace('"', "'") | upper }}`, "AB['C']"],
  ["{# why #}{{ '{' }}1: 2}{% raw %}{{x}}{% endraw %}", "{1: 2}{{x}}"],
])("%j gives %j", (template, text) => {
  expect(render(template, { snippet: 'Ab["c"]' })).toBe(text);
});

test.each([
  ["{{snipet}}", "{{snipet}}, but has only: snippet"],
  ["{{constructor}}", "but has only"],
  ["{{ snippet.__class__ }}", "not supported"],
  ["{{ snippet | length }}", "not supported"],
  ["{{ 7 * 7 }}", "not supported"],
  ["{% if snippet %}a{% endif %}", "{% if snippet %}, which is not supported"],
  ["{{snippet", "{{ with no }}"],
  [`{{ snippet${' | replace("x", "xxxxxxxxxx")'.repeat(12)} }}`, "more than 1 MB"],
])("%j is refused", (template, message) => {
  expect(() => render(template, { snippet: "x" })).toThrow(message);
});

test("a value is never read as a template, and any template is filled in or refused", async () => {
  const text = fc
    .array(fc.constantFrom("{{", "}}", "{%", "%}", "{#", "-", "|", "'", "a", " ", "raw", "$&"))
    .map((all) => all.join(""));
  await fc.assert(
    fc.property(text, (written) => {
      expect(render("<{{a}}>", { a: written })).toBe(`<${written}>`);
      try {
        render(written, { a: "1" });
      } catch (fault) {
        expect(fault).toBeInstanceOf(AutotestFault);
      }
    }),
  );
});
