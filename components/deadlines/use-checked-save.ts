import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import type { Answer } from "@/app/_server/action";
import { unwrap } from "../data/api";
import { useAction } from "../data/use-action";

type Steps<Input, Report> = {
  preview: (input: Input) => Promise<Answer<Report>>;
  save: (input: Input) => Promise<Answer<unknown>>;
  needsAsking: (report: Report) => boolean;
  onSaved: () => void;
};

/** Finds what a change would do, and saves it at once unless that is worth asking about. */
export function useCheckedSave<Input, Report>(steps: Steps<Input, Report>) {
  const save = useAction(steps.save, steps.onSaved);
  const [asked, setAsked] = useState<{ input: Input; report: Report }>();
  const preview = useMutation({
    mutationFn: (input: Input) => unwrap(steps.preview(input)),
    onMutate: () => save.reset(),
    onSuccess(report, input) {
      if (steps.needsAsking(report)) setAsked({ input, report });
      else save.mutate(input);
    },
  });
  return {
    submit: preview.mutate,
    error: preview.error ?? save.error,
    isPending: preview.isPending || save.isPending,
    /** Set while it waits for an answer. */
    report: asked?.report,
    question: {
      request: save,
      onConfirm: () => asked && save.mutate(asked.input),
      onClose: () => setAsked(undefined),
    },
  };
}
