"use client";

import { type QueryClient, useQueryClient } from "@tanstack/react-query";
import {
  createContext,
  type ReactNode,
  use,
  useEffect,
  useState,
  useSyncExternalStore,
} from "react";
import { saveMarkAction } from "@/app/actions/grading";
import { RequestFailed, unwrap } from "../data/api";
import { markSheetQuery } from "../data/queries";
import { Drafts } from "./drafts";
import { needsMarker } from "./scripts";

const DraftsContext = createContext<Drafts | null>(null);

/** The list of submissions is large, so it is fetched again only when one is finished or reopened. */
async function catchUp(client: QueryClient, submissionId: string): Promise<void> {
  const { queryKey } = markSheetQuery(submissionId);
  const standing = () => {
    const { total, questions = [] } = client.getQueryData(queryKey) ?? {};
    return `${total === null} ${questions.some(needsMarker)}`;
  };
  const before = standing();
  await client.invalidateQueries({ queryKey, refetchType: "all" });
  if (standing() !== before) await client.invalidateQueries({ queryKey: ["live"] });
}

const createDrafts = (client: QueryClient) =>
  new Drafts({
    async save(request) {
      const answer = await unwrap(saveMarkAction(request));
      void catchUp(client, request.submissionId);
      return answer;
    },
    isPassing: (error) => error instanceof RequestFailed && error.passing,
  });

/** Sits above every page, so that an edit goes on being saved wherever the marker goes. */
export function DraftsProvider({ children }: { children: ReactNode }) {
  const client = useQueryClient();
  const [drafts] = useState(() => createDrafts(client));
  useEffect(() => {
    function warnOfUnsaved(event: BeforeUnloadEvent) {
      if ([...drafts.snapshot().values()].some(({ state }) => state !== "saved"))
        event.preventDefault();
    }
    addEventListener("beforeunload", warnOfUnsaved);
    return () => removeEventListener("beforeunload", warnOfUnsaved);
  }, [drafts]);
  return <DraftsContext value={drafts}>{children}</DraftsContext>;
}

/** The component renders again on every edit. */
export function useDrafts() {
  const drafts = use(DraftsContext);
  if (!drafts) throw new Error("This component belongs inside a DraftsProvider.");
  const all = useSyncExternalStore(drafts.subscribe, drafts.snapshot, drafts.snapshot);
  return { drafts, all: [...all.values()] };
}
