import { headed, inNeutralOrder } from "@/lib/dialects/quiz/write";
import type { ShownCell } from "@/lib/dialects/types";
import { renderChoice } from "@/lib/render/choices";
import { renderCode } from "@/lib/render/code";
import { cellContext } from "@/lib/render/context";
import { guarded } from "@/lib/render/guard";
import { renderProse } from "@/lib/render/markdown";
import type { ShownNotebook } from "@/lib/render/types";
import { imagesFor } from "@/lib/submissions/show-notebooks";
import type { StoredQuiz } from "./load-quiz";

export type RenderedQuiz = Awaited<ReturnType<typeof render>>;

function cellOf(source: string, choices: { text: string }[] = []): ShownCell {
  return {
    ...{ id: "", type: "markdown", role: "provided", source, hideCode: false, outputs: [] },
    // Rendering keeps macros and a budget, so even its order must not follow the source's.
    choices: inNeutralOrder(choices).map(({ text }) => ({ text, chosen: false, right: false })),
  };
}

async function render({ version, path, text, questions }: StoredQuiz) {
  const parts = [...Map.groupBy(questions, ({ part }) => part)].map(([part, asked]) => ({
    cell: cellOf(headed("##", part)),
    asked: asked.map((question) => ({
      question,
      cell: cellOf(headed("###", question), question.choices),
    })),
  }));
  const top = cellOf(text);
  const cells = [top, ...parts.flatMap(({ cell, asked }) => [cell, ...asked.map((q) => q.cell)])];
  const images = await imagesFor(cells, version.files);
  const notebook: ShownNotebook = { path, format: "quiz", language: "", cells, images };

  function htmlOf(cell: ShownCell) {
    const context = cellContext(cell, notebook);
    const safely = (show: typeof renderChoice, markdown: string) =>
      guarded(
        () => show(markdown, context),
        () => renderCode(markdown, ""),
      );
    const html = safely(renderProse, cell.source);
    const choices = cell.choices?.map(({ text }) => ({ text, html: safely(renderChoice, text) }));
    return { html, choices: choices ?? [] };
  }
  return {
    html: htmlOf(top).html,
    parts: parts.map(({ cell, asked }) => ({
      html: htmlOf(cell).html,
      questions: asked.map(({ question, cell }) => ({ question, ...htmlOf(cell) })),
    })),
  };
}

const rendered = new WeakMap<StoredQuiz, RenderedQuiz>();

/** Once for a whole class. */
export async function renderQuiz(quiz: StoredQuiz): Promise<RenderedQuiz> {
  const result = rendered.get(quiz) ?? (await render(quiz));
  rendered.set(quiz, result);
  return result;
}
