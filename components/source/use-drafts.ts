import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";

/** Typed text that is not saved. `from` is the cell's text when it was opened. */
export type Draft = { path: string; cellId: string; from: string; text: string };

type Place = Pick<Draft, "path" | "cellId">;

export type Drafts = ReturnType<typeof useDrafts>;

const isAt = (a: Place, b: Place): boolean => a.path === b.path && a.cellId === b.cellId;

/** Drafts outlast a visit to another page of the app. They hold solutions, so they are never stored. */
export function useDrafts(assignmentId: string) {
  const client = useQueryClient();
  const [all, setAll] = useState(
    () => client.getQueryData<Draft[]>(["source drafts", assignmentId]) ?? [],
  );
  const isUnsaved = all.some(({ from, text }) => from !== text);
  useEffect(() => {
    client.setQueryDefaults(["source drafts"], { gcTime: Number.POSITIVE_INFINITY });
    client.setQueryData(["source drafts", assignmentId], all);
  }, [client, assignmentId, all]);
  useEffect(() => {
    if (!isUnsaved) return;
    const warn = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [isUnsaved]);
  return {
    all,
    at: (place: Place) => all.find((draft) => isAt(draft, place)),
    put: (draft: Draft) => setAll((old) => [...old.filter((each) => !isAt(each, draft)), draft]),
    drop: (place: Place) => setAll((old) => old.filter((each) => !isAt(each, place))),
  };
}
