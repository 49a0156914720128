import type { ShownChoice } from "@/lib/dialects/types";
import type { Context } from "./context";
import { renderProse } from "./markdown";

const STARTS_A_BLOCK = /^(?:>|[-+*](?= |$)|#(?=#{0,5}(?: |$))|[-*_](?=[-*_ ]*$))/;

/** “> 5” and “1984.” are answers here, though Markdown would make a quotation and a list of them. */
export function renderChoice(text: string, context: Context): string {
  if (text.includes("\n")) return renderProse(text, context);
  const literal = text.replace(STARTS_A_BLOCK, "\\$&").replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");
  return renderProse(literal, context);
}

function verdictOn({ chosen, right, since }: ShownChoice): string {
  if (since === "removed") return "Chosen, since changed";
  if (since === "added") return right ? "Right, not offered" : "Not offered";
  if (chosen) return right ? "Chosen, right" : "Chosen, wrong";
  return right ? "Right, not chosen" : "";
}

/** A student's ticks against the key. */
export function renderChoices(choices: ShownChoice[], context: Context): string {
  const items = choices.map((choice) => {
    const { text, chosen, right, since } = choice;
    const data =
      (chosen ? " data-chosen" : "") + (right ? " data-right" : since ? "" : " data-wrong");
    const box = `<span aria-hidden="true">${chosen ? "☑" : "☐"}</span>`;
    return `<li class="nb-choice"${data}>${box}<div>${renderChoice(text, context)}</div><span class="nb-verdict">${verdictOn(choice)}</span></li>`;
  });
  return `<ul class="nb-choices">${items.join("")}</ul>`;
}
