import {
  type Answer,
  type Edit,
  editSchema,
  isSameAnswer,
  MAX_EDITS,
  NO_ANSWER,
} from "@/lib/quizzes/answer";
import type { QuizState } from "@/lib/quizzes/save-answers";
import { newId } from "../data/new-id";

const PAUSE_MS = 500;
const RETRY_MS = 3000;
const MAX_REPLACED = 90;

type Options = {
  versionId: string;
  initial: QuizState;
  send: (edits: Edit[]) => Promise<QuizState>;
  /** Where edits wait, under keys that begin with `prefix`, in case the page is closed. */
  storage?: Storage;
  prefix: string;
};

export type Snapshot = { server: QuizState; edits: Map<string, Edit>; failure?: Error };

/** Another tab saved an answer that this edit's author had not seen. */
export function isClash({ server }: Snapshot, { questionId, replaces }: Edit): boolean {
  const saved = server.answers[questionId];
  return saved !== undefined && !replaces.includes(saved.stamp);
}

export const answerIn = ({ server, edits }: Snapshot, questionId: string): Answer =>
  edits.get(questionId) ?? server.answers[questionId] ?? NO_ANSWER;

function parseEdit(json: string | null): Edit | undefined {
  try {
    return editSchema.safeParse(JSON.parse(json ?? "")).data;
  } catch {
    return undefined;
  }
}

/** A student's answers in one tab. An edit is kept, and sent again, until the server has it. */
export function createAnswerStore({ versionId, initial, send, storage, prefix }: Options) {
  let now: Snapshot = { server: initial, edits: new Map() };
  const listeners = new Set<() => void>();
  const sent = new Set<string>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let turn = Promise.resolve();

  function update(change: Partial<Snapshot>): void {
    now = { ...now, ...change };
    for (const listener of listeners) listener();
  }

  function put(questionId: string, edit?: Edit): void {
    const edits = new Map(now.edits);
    const before = edits.get(questionId);
    if (edit) edits.set(questionId, edit);
    else edits.delete(questionId);
    try {
      if (edit) storage?.setItem(prefix + edit.stamp, JSON.stringify(edit));
      if (before && before.stamp !== edit?.stamp) storage?.removeItem(prefix + before.stamp);
    } catch {
      // The browser's storage is full. The edit is still held here, and leaving is warned of.
    }
    update({ edits });
  }

  function later(delay: number): void {
    timer ??= setTimeout(sync, delay);
  }

  const sendable = () =>
    now.server.canAnswer ? [...now.edits.values()].filter((edit) => !isClash(now, edit)) : [];

  async function exchange(): Promise<void> {
    do {
      const batch = sendable().slice(0, MAX_EDITS);
      for (const { stamp } of batch) sent.add(stamp);
      const server = await send(batch);
      now = { ...now, server, failure: undefined };
      for (const edit of now.edits.values()) {
        const saved = server.answers[edit.questionId];
        // This sheet is told nothing about a question that only an earlier one had.
        const isStored = saved
          ? saved.stamp === edit.stamp || (isClash(now, edit) && isSameAnswer(saved, edit))
          : server.canAnswer && batch.includes(edit);
        if (isStored) put(edit.questionId);
      }
      update({});
    } while (!timer && sendable().length > 0);
  }

  /** Sends what is waiting, and learns what other tabs have saved. Never rejects. */
  function sync(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    turn = turn.then(exchange).catch((failure: Error) => {
      update({ failure });
      if (listeners.size > 0 && now.edits.size > 0) later(RETRY_MS);
    });
    return turn;
  }

  function change(questionId: string, { chosen, written }: Answer, overSaved = false): void {
    const [before, saved] = [now.edits.get(questionId), now.server.answers[questionId]];
    const replaces = [
      ...(before?.replaces ?? []),
      // A save may have arrived though its reply did not.
      ...(before && sent.has(before.stamp) ? [before.stamp] : []),
      ...(saved && (overSaved || !before) ? [saved.stamp] : []),
    ];
    replaces.splice(1, replaces.length - MAX_REPLACED);
    // An edit that is kept as it is may name the choices of an earlier sheet.
    const read = (overSaved && before?.versionId) || versionId;
    put(questionId, { questionId, versionId: read, chosen, written, replaces, stamp: newId() });
    later(PAUSE_MS);
  }

  /** Takes up whatever a page that was closed or reloaded had not saved. */
  function resume(): Promise<void> {
    const keys = Array.from({ length: storage?.length ?? 0 }, (_, at) => storage?.key(at) ?? "");
    for (const key of keys.filter((each) => each.startsWith(prefix))) {
      const edit = parseEdit(storage?.getItem(key) ?? null);
      if (!edit || now.edits.has(edit.questionId)) continue;
      sent.add(edit.stamp);
      put(edit.questionId, edit);
    }
    return sync();
  }

  return {
    ...{ change, sync, resume, snapshot: () => now },
    keepMine: (questionId: string) => change(questionId, answerIn(now, questionId), true),
    takeTheirs: (questionId: string) => put(questionId),
    subscribe(listener: () => void) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

export type AnswerStore = ReturnType<typeof createAnswerStore>;
