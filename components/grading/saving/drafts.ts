import { messageOf } from "@/lib/errors";
import type { SavedMark } from "@/lib/grading/saved-mark";
import type { Written } from "@/lib/grading/write-marks";
import { isSameJudgement, type Judgement } from "@/lib/marks/judgement";
import { combine, readTyped, type Typed, typedOf } from "./typed";

export type Target = { submissionId: string; questionId: string; max: number };

export type Draft = {
  target: Target;
  typed: Typed;
  /** The stored mark that this is an edit of. */
  base: SavedMark;
  /** `refused` waits for the marker to type something else, and `failed` is tried again. */
  state: "saving" | "saved" | "refused" | "failed" | "clash";
  problem?: string;
  /** In a clash, what the other marker saved. */
  theirs?: SavedMark;
  /** Sent without an answer, so the server may have any of them. */
  unconfirmed?: Judgement[];
};

type Request = Omit<Target, "max"> & Judgement & Pick<Typed, "suggestionId"> & { revision: number };

export type Server = {
  save: (request: Request) => Promise<Written>;
  /** Whether the same request may work later. */
  isPassing: (error: unknown) => boolean;
};

export type Settlement = "mine" | "theirs" | "both";

const TYPING_PAUSE_MS = 600;
const RETRY_MS = 3000;
const MAX_UNCONFIRMED = 10;

export const keyOf = ({ submissionId, questionId }: Omit<Target, "max">): string =>
  `${submissionId} ${questionId}`;

export const isStuck = ({ state }: Draft): boolean => state !== "saved" && state !== "saving";

/** A marker's edits, from the keystroke until the server has them. One save at a time for each mark. */
export class Drafts {
  private drafts = new Map<string, Draft>();
  private readonly timers = new Map<string, ReturnType<typeof setTimeout>>();
  private readonly inFlight = new Set<string>();
  private readonly listeners = new Set<(changed: Draft) => void>();

  constructor(private readonly server: Server) {}

  subscribe = (listener: (changed: Draft) => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  snapshot = (): ReadonlyMap<string, Draft> => this.drafts;

  unsaved = (): Draft[] => [...this.drafts.values()].filter(({ state }) => state !== "saved");

  /** The edit to show, unless it is saved and the stored mark is newer. */
  find(target: Omit<Target, "max">, stored: SavedMark): Draft | undefined {
    const draft = this.drafts.get(keyOf(target));
    return draft?.state === "saved" && draft.base.revision < stored.revision ? undefined : draft;
  }

  edit(target: Target, stored: SavedMark, change: Partial<Typed>): void {
    const fresh: Draft = { target, typed: typedOf(stored), base: stored, state: "saved" };
    const before = this.find(target, stored) ?? fresh;
    const edited = { ...before, target, typed: { ...before.typed, ...change } };
    const staysStuck = before.state === "clash" || before.state === "failed";
    this.put(staysStuck ? edited : { ...edited, state: "saving", problem: undefined });
    this.sendAfter(TYPING_PAUSE_MS, target);
  }

  /** Sends an edit without waiting for a pause in the typing. */
  flush(target: Target): void {
    if (this.timers.has(keyOf(target))) this.sendAfter(0, target);
  }

  /** Gives the mark once the server has it, or nothing if it cannot be saved now. */
  async whenSaved(target: Target, stored: SavedMark): Promise<SavedMark | undefined> {
    this.flush(target);
    while (this.find(target, stored)?.state === "saving") {
      const { promise, resolve } = Promise.withResolvers();
      const stop = this.subscribe(resolve);
      await promise;
      stop();
    }
    const draft = this.find(target, stored);
    return draft && isStuck(draft) ? undefined : (draft?.base ?? stored);
  }

  /** Takes up an edit that an earlier page left unsaved. */
  resume(draft: Draft): void {
    if (this.drafts.has(keyOf(draft.target))) return;
    this.put({ ...draft, state: "saving", problem: undefined, theirs: undefined });
    this.sendAfter(0, draft.target);
  }

  discard(target: Target): void {
    const draft = this.drafts.get(keyOf(target));
    const base = draft?.theirs ?? draft?.base;
    if (base) this.put({ target, base, typed: typedOf(base), state: "saved" });
  }

  settleClash(target: Target, keep: Settlement): void {
    const { typed: mine, base, theirs } = this.drafts.get(keyOf(target)) ?? {};
    if (!mine || !base || !theirs) return;
    if (keep === "theirs") {
      this.discard(target);
      return;
    }
    const typed = keep === "mine" ? mine : combine(typedOf(base), mine, typedOf(theirs));
    this.put({ target, base: theirs, typed, state: "saving" });
    this.sendAfter(0, target);
  }

  private put(draft: Draft): void {
    this.drafts = new Map(this.drafts).set(keyOf(draft.target), draft);
    for (const listener of this.listeners) listener(draft);
  }

  private sendAfter(delay: number, target: Target): void {
    const key = keyOf(target);
    clearTimeout(this.timers.get(key));
    const timer = setTimeout(() => {
      this.timers.delete(key);
      void this.send(key);
    }, delay);
    this.timers.set(key, timer);
  }

  private async send(key: string): Promise<void> {
    const draft = this.drafts.get(key);
    if (!draft || ["saved", "clash"].includes(draft.state) || this.inFlight.has(key)) return;
    const { judgement, refusal } = readTyped(draft.typed, draft.base, draft.target.max);
    const others = draft.unconfirmed?.filter((sent) => !isSameJudgement(sent, judgement)) ?? [];
    // The first is kept, as a connection most likely broke during that one.
    const unconfirmed = [...others.slice(0, MAX_UNCONFIRMED), judgement];
    const sent = { ...draft, unconfirmed };
    this.put(sent);
    this.inFlight.add(key);
    const outcome = await this.attempt(sent, judgement, refusal);
    this.inFlight.delete(key);

    const latest = this.drafts.get(key) ?? sent;
    const isAnswered = outcome.state === "saved" || outcome.state === "refused";
    const state = isAnswered && latest.typed !== sent.typed ? "saving" : outcome.state;
    const problem = state === "saving" ? undefined : outcome.problem;
    this.put({ ...latest, ...outcome, state, problem });
    if (this.timers.has(key)) return;
    if (state === "saving") this.sendAfter(0, sent.target);
    if (state === "failed") this.sendAfter(RETRY_MS, sent.target);
  }

  private async attempt(
    { target: { max: _, ...which }, typed, base, unconfirmed }: Draft,
    judgement: Judgement,
    refusal: string | undefined,
  ): Promise<Partial<Draft> & Pick<Draft, "state">> {
    try {
      const seen = { revision: base.revision, suggestionId: typed.suggestionId };
      const { saved, mark } = await this.server.save({ ...which, ...judgement, ...seen });
      const known = { base: mark, unconfirmed: [] };
      if (saved) return { ...known, state: refusal ? "refused" : "saved", problem: refusal };
      const isOwn = unconfirmed?.some((sent) => isSameJudgement(sent, mark));
      return isOwn ? { ...known, state: "saving" } : { state: "clash", theirs: mark };
    } catch (error) {
      const state = this.server.isPassing(error) ? "failed" : "refused";
      return { state, problem: messageOf(error) };
    }
  }
}
