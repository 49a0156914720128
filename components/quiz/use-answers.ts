import { useEffect, useState, useSyncExternalStore } from "react";
import { saveAnswersAction } from "@/app/actions/quizzes";
import type { QuizState } from "@/lib/quizzes/save-answers";
import { unwrap } from "../data/api";
import { browserStorage } from "../data/browser-storage";
import { createAnswerStore } from "./answer-store";

export type OwnSheet = { assignmentId: string; enrolmentId: string; versionId: string };

/** `isReady` is false until the page's script runs, as an answer given before would not be saved. */
export function useAnswers(own: OwnSheet, initial: QuizState) {
  const [store] = useState(() =>
    createAnswerStore({
      ...{ initial, versionId: own.versionId },
      send: (edits) => unwrap(saveAnswersAction({ ...own, edits })),
      storage: browserStorage("localStorage"),
      prefix: `markbook quiz ${own.assignmentId} ${own.enrolmentId} `,
    }),
  );
  const snapshot = useSyncExternalStore(store.subscribe, store.snapshot, store.snapshot);
  const [isReady, setReady] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    const warn = (event: Event) => {
      const { edits, server } = store.snapshot();
      if (edits.size > 0 && server.canAnswer) event.preventDefault();
    };
    for (const name of ["focus", "online", "visibilitychange"]) {
      window.addEventListener(name, store.sync, { signal });
    }
    window.addEventListener("beforeunload", warn, { signal });
    void store.resume();
    setReady(true);
    return () => stop.abort();
  }, [store]);
  return { store, snapshot, isReady };
}
