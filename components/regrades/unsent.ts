import { useSyncExternalStore } from "react";

type Unsent = Record<string, { text: string; submissionId: string | null; questionId: string }>;

const KEY = "markbook unsent replies";
const NONE: Unsent = {};
const listeners = new Set<() => void>();
let kept: Unsent | undefined;

function read(): Unsent {
  try {
    kept ??= JSON.parse(sessionStorage.getItem(KEY) ?? "{}") as Unsent;
  } catch {
    kept = NONE;
  }
  return kept;
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Keeps a reply until it is sent, through a move to another answer or page, and a reload. */
export function keepUnsent(request: Omit<Unsent[string], "text"> & { id: string }, text: string) {
  const { id, submissionId, questionId } = request;
  const { [id]: _, ...others } = read();
  kept = text ? { ...others, [id]: { text, submissionId, questionId } } : others;
  for (const listener of listeners) listener();
  try {
    sessionStorage.setItem(KEY, JSON.stringify(kept));
  } catch {
    // A browser that is full, or set to keep nothing, still has it until the page is closed.
  }
}

/** By request. */
export const useUnsent = (): Unsent => useSyncExternalStore(subscribe, read, () => NONE);

/** Such a reply must stay on the desk when a colleague's answer closes the request. */
export const useHasUnsentReply = (submissionId: string, questionId: string): boolean =>
  useSyncExternalStore(
    subscribe,
    () =>
      Object.values(read()).some(
        (reply) => reply.submissionId === submissionId && reply.questionId === questionId,
      ),
    () => false,
  );
