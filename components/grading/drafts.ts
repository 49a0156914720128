import type { SavedMark } from "@/lib/grading/save-mark";
import { parsePoints } from "@/lib/marks/arithmetic";

export type Target = { submissionId: string; questionId: string; max: number };

export type Typed = { points: string; comment: string };

export type Draft = Typed & {
  target: Target;
  /** The stored mark that this is an edit of. */
  base: SavedMark;
  /** `refused` waits for the marker to type something else, and `failed` is tried again. */
  state: "saving" | "saved" | "refused" | "failed" | "clash";
  problem?: string;
  /** In a clash, what the other marker saved. */
  theirs?: SavedMark;
};

type Request = Omit<Target, "max"> & Pick<SavedMark, "points" | "comment" | "revision">;

export type Server = {
  save: (request: Request) => Promise<{ saved: boolean; mark: SavedMark }>;
  /** Whether the same request may work later. */
  isPassing: (error: unknown) => boolean;
};

const TYPING_PAUSE_MS = 600;
const RETRY_MS = 3000;

const keyOf = ({ submissionId, questionId }: Target): string => `${submissionId} ${questionId}`;

export const typedOf = ({ points, comment }: SavedMark): Typed => ({
  points: points?.toString() ?? "",
  comment,
});

/** A marker's edits, from the keystroke until the server has them. One save at a time for each mark. */
export class Drafts {
  private drafts = new Map<string, Draft>();
  private readonly timers = new Map<string, ReturnType<typeof setTimeout>>();
  private readonly inFlight = new Set<string>();
  private readonly listeners = new Set<() => void>();

  constructor(private readonly server: Server) {}

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  snapshot = (): ReadonlyMap<string, Draft> => this.drafts;

  /** The edit to show, unless it is saved and somebody has changed the mark since. */
  find(target: Target, stored: SavedMark): Draft | undefined {
    const draft = this.drafts.get(keyOf(target));
    return draft?.state === "saved" && draft.base.revision < stored.revision ? undefined : draft;
  }

  edit(target: Target, stored: SavedMark, change: Partial<Typed>): void {
    const before: Omit<Draft, "target"> = this.find(target, stored) ?? {
      ...typedOf(stored),
      base: stored,
      state: "saving",
    };
    if (before.state === "clash") {
      this.put({ ...before, ...change, target });
      return;
    }
    this.put({ ...before, ...change, target, state: "saving", problem: undefined });
    this.sendAfter(TYPING_PAUSE_MS, target);
  }

  /** Sends an edit without waiting for a pause in the typing. */
  flush(target: Target): void {
    if (this.timers.has(keyOf(target))) this.sendAfter(0, target);
  }

  settleClash(target: Target, keep: "mine" | "theirs"): void {
    const draft = this.drafts.get(keyOf(target));
    if (!draft?.theirs) return;
    const base = draft.theirs;
    const { points, comment } = keep === "mine" ? draft : typedOf(base);
    this.put({ target, base, points, comment, state: keep === "mine" ? "saving" : "saved" });
    if (keep === "mine") this.sendAfter(0, target);
  }

  private put(draft: Draft): void {
    this.drafts = new Map(this.drafts).set(keyOf(draft.target), draft);
    for (const listener of this.listeners) listener();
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
    const sent = this.drafts.get(key);
    if (!sent || sent.state === "clash" || this.inFlight.has(key)) return;
    this.inFlight.add(key);
    const outcome = await this.attempt(sent);
    this.inFlight.delete(key);
    const latest = this.drafts.get(key) ?? sent;
    const typedMeanwhile = latest !== sent && outcome.state !== "clash";
    this.put({
      ...latest,
      problem: undefined,
      ...outcome,
      ...(typedMeanwhile && { state: "saving", problem: undefined }),
    });
    if (typedMeanwhile) this.sendAfter(TYPING_PAUSE_MS, sent.target);
    else if (outcome.state === "failed") this.sendAfter(RETRY_MS, sent.target);
  }

  private async attempt({ target, base, comment, points: typed }: Draft): Promise<Partial<Draft>> {
    const { max, ...which } = target;
    const parsed = parsePoints(typed, max);
    // Points that are refused do not hold up the comment.
    const points = "points" in parsed ? parsed.points : base.points;
    try {
      const { saved, mark } = await this.server.save({
        ...which,
        points,
        comment,
        revision: base.revision,
      });
      if (!saved) return { state: "clash", theirs: mark };
      return "refusal" in parsed
        ? { base: mark, state: "refused", problem: parsed.refusal }
        : { base: mark, state: "saved" };
    } catch (error) {
      const problem = error instanceof Error ? error.message : String(error);
      return { state: this.server.isPassing(error) ? "failed" : "refused", problem };
    }
  }
}
