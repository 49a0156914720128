import type { NamedBytes } from "@/lib/notebook/types";
import { escapeHtml } from "@/lib/render/escape";
import { renderFeedbackFile } from "@/lib/render/feedback-file";
import { gradedNotebook } from "./graded-notebook";
import { type ArtefactKind, fileNamesOf } from "./kinds";
import { type GradedResult, resultOf } from "./result";
import { recordOf, textSummary } from "./summary";
import type { Graded } from "./types";
import { userCode } from "./user-code";

function gradedPage({ feedback, notebook, notice }: Graded, result: GradedResult) {
  const rows = recordOf(result).map(
    ([name, value]) => `<p><span class="fb-label">${name}</span> ${escapeHtml(value)}</p>`,
  );
  return renderFeedbackFile(
    { ...feedback, notice, notebooks: notebook ? [notebook] : [] },
    {
      title: `${feedback.assignment}: graded work of ${feedback.student}`,
      footer: `<div class="nb feedback"><h2>Record of the run</h2><div class="fb-comment">${rows.join("")}<p>This page is for staff, as it shows any hidden tests.</p></div></div>`,
    },
  );
}

function resultJson(_: Graded, result: GradedResult): string {
  const { markbook, ...upstream } = result;
  const whole = { ...upstream, text_summary: textSummary(result), markbook };
  return `${JSON.stringify(whole, null, 2)}\n`;
}

type Writer = (graded: Graded, result: GradedResult) => string | Promise<string>;

const WRITERS: Record<ArtefactKind, Writer> = {
  notebook: gradedNotebook,
  html: gradedPage,
  json: resultJson,
  summary: (_, result) => textSummary(result),
  code: userCode,
};

export async function* artefactFiles(
  graded: Graded,
  kinds: readonly ArtefactKind[],
): AsyncGenerator<NamedBytes> {
  const result = resultOf(graded);
  const names = fileNamesOf(graded.stem, graded.source.language);
  for (const kind of kinds) {
    const text = await WRITERS[kind](graded, result);
    yield { path: names[kind], bytes: new TextEncoder().encode(text) };
  }
}
