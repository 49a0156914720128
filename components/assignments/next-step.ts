import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { isBlocking } from "@/lib/dialects/problems";

export type Step =
  "source" | "release" | "import" | "autograde" | "wait" | "mark" | "feedback" | "export" | "done";

/** The one thing that most needs doing. */
export function nextStep(pipeline: Pipeline): Step {
  const { source, submitted, quiz, publishing } = pipeline;
  if (source.problems.some(isBlocking)) return "source";
  if (quiz && submitted === 0) return quiz.state ? "wait" : "release";
  if (submitted === 0 && publishing.published && publishing.takesHandIns) return "wait";
  if (submitted === 0) return pipeline.released ? "import" : "release";
  if (pipeline.progress) return "wait";
  if (pipeline.failed > 0 || pipeline.autograded < submitted) return "autograde";
  if (quiz?.state === "open") return "wait";
  if (pipeline.marked < submitted) return "mark";
  if (!pipeline.feedbackReleased) return "feedback";
  return pipeline.hasWorksheet || pipeline.hasCanvasGradebook ? "export" : "done";
}
