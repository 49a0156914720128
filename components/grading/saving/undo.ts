import type { SavedMark } from "@/lib/grading/saved-mark";
import { type Drafts, keyOf, type Target } from "./drafts";
import { disowning, type Typed, typedOf } from "./typed";

type Step = { target: Target; stored: SavedMark; before: Partial<Typed>; field?: string };

const MAX_STEPS = 200;

/** Edits that can be taken back, latest first, whichever answer they were made on. */
export class Undo {
  private steps: Step[] = [];

  constructor(private readonly drafts: Drafts) {}

  /** Typing in one `field` is one step, and is saved at a pause. Anything else is saved at once. */
  edit(target: Target, stored: SavedMark, given: Partial<Typed>, field?: string): void {
    const change = disowning(given);
    const last = this.steps.at(-1);
    if (!field || last?.field !== field || keyOf(last.target) !== keyOf(target)) {
      const typed = this.drafts.find(target, stored)?.typed ?? typedOf(stored);
      const fields = Object.entries({ suggestionId: undefined, ...typed });
      const before = Object.fromEntries(fields.filter(([name]) => name in change));
      this.steps = [...this.steps.slice(1 - MAX_STEPS), { target, stored, before, field }];
    }
    this.drafts.edit(target, stored, change);
    if (!field) this.drafts.flush(target);
  }

  /** On leaving a field: what is typed there next is a step of its own. */
  endTyping(target: Target): void {
    const last = this.steps.at(-1);
    if (last) last.field = undefined;
    this.drafts.flush(target);
  }

  /**
   * Gives the mark that it put back. It edits what this marker last saved, so a colleague's change
   * since then becomes a clash.
   */
  takeBack(): Target | undefined {
    const step = this.steps.pop();
    if (!step) return undefined;
    this.drafts.edit(step.target, step.stored, step.before);
    this.drafts.flush(step.target);
    return step.target;
  }

  /** On leaving the desk, where a step could no longer be shown. */
  forget(): void {
    this.steps = [];
  }
}
