"use client";

import { useQueryClient } from "@tanstack/react-query";
import {
  createContext,
  type ReactNode,
  use,
  useEffect,
  useState,
  useSyncExternalStore,
} from "react";
import { saveMarkAction } from "@/app/actions/grading";
import type { SavedMark } from "@/lib/grading/saved-mark";
import { RequestFailed, unwrap } from "../../data/api";
import { browserStorage } from "../../data/browser-storage";
import { catchUp } from "./catch-up";
import { Drafts, type Target } from "./drafts";
import { shelveDrafts } from "./shelf";
import { type Typed, typedOf } from "./typed";
import { Undo } from "./undo";

const EditsContext = createContext<{ drafts: Drafts; undo: Undo } | null>(null);

/** Sits above every page, so that an edit goes on being saved wherever the marker goes. */
export function DraftsProvider({ children }: { children: ReactNode }) {
  const client = useQueryClient();
  const [edits] = useState(() => {
    const drafts = new Drafts({
      async save(request) {
        const answer = await unwrap(saveMarkAction(request));
        void catchUp(client, request.submissionId);
        return answer;
      },
      isPassing: (error) => error instanceof RequestFailed && error.passing,
    });
    return { drafts, undo: new Undo(drafts) };
  });
  useEffect(() => {
    function warnOfUnsaved(event: BeforeUnloadEvent) {
      if (edits.drafts.unsaved().length > 0) event.preventDefault();
    }
    addEventListener("beforeunload", warnOfUnsaved);
    return () => removeEventListener("beforeunload", warnOfUnsaved);
  }, [edits]);
  return <EditsContext value={edits}>{children}</EditsContext>;
}

export function useEdits() {
  const edits = use(EditsContext);
  if (!edits) throw new Error("This component belongs inside a DraftsProvider.");
  return edits;
}

export function KeepDrafts({ userId }: { userId: string }) {
  const { drafts } = useEdits();
  useEffect(() => {
    const storage = browserStorage("localStorage");
    return storage && shelveDrafts(drafts, storage, userId);
  }, [drafts, userId]);
  return null;
}

/** The component renders again on every edit of any mark. */
export function useAllDrafts() {
  const { drafts } = useEdits();
  useSyncExternalStore(drafts.subscribe, drafts.snapshot, drafts.snapshot);
  return drafts;
}

export type Editing = ReturnType<typeof useEditing>;

/** One mark as the marker has it, and the ways to change it. */
export function useEditing(target: Target, stored: SavedMark) {
  const { drafts, undo } = useEdits();
  const find = () => drafts.find(target, stored);
  const draft = useSyncExternalStore(drafts.subscribe, find, find);
  return {
    target,
    draft,
    base: draft?.base ?? stored,
    typed: draft?.typed ?? typedOf(stored),
    set: (change: Partial<Typed>) => undo.edit(target, stored, change),
    type: (field: string, change: Partial<Typed>) => undo.edit(target, stored, change, field),
    leave: () => undo.endTyping(target),
    whenSaved: () => drafts.whenSaved(target, stored),
  };
}
