import type { MimeBundle, Output } from "@/lib/notebook/types";
import type { OutputEvent } from "./protocol";

type Amounts = { text: number; rich: number; errors: number; count: number };

/** In characters, but for the count. Errors have their own room, so that noise cannot hide them. */
const CELL_ROOM: Amounts = { text: 100_000, rich: 8_000_000, errors: 100_000, count: 1000 };
const NOTEBOOK_ROOM: Amounts = { text: 1e6, rich: 24e6, errors: 1e6, count: 10_000 };
const KINDS = ["text", "rich", "errors", "count"] as const;

export const CUT_NOTE = "\n[Some output is left out: there was too much.]\n";

type Display = Extract<Output, { data: MimeBundle }>;

const sizeOf = (data: MimeBundle) =>
  Object.entries(data).reduce((sum, [mime, value]) => sum + mime.length + value.length, 0);

/** What the cells of one notebook share: room, and the displays that a later cell may update. */
type NotebookOutputs = {
  room: Amounts;
  displays: Map<string, Map<Display, CellOutputs>>;
};

export const notebookOutputs = (): NotebookOutputs => ({
  room: { ...NOTEBOOK_ROOM },
  displays: new Map(),
});

/** Turns one cell's events into its outputs, as a notebook's front end would, in bounded memory. */
export class CellOutputs {
  private outputs: Output[] = [];
  private displayIds = new Map<Display, string>();
  private room = { ...CELL_ROOM };
  private cut = false;
  private clearOnNext = false;

  constructor(private readonly notebook: NotebookOutputs) {}

  private available = (kind: keyof Amounts) => Math.min(this.room[kind], this.notebook.room[kind]);

  private take(kind: keyof Amounts, amount: number): boolean {
    if (amount > this.available(kind)) {
      this.cut = true;
      return false;
    }
    this.room[kind] -= amount;
    this.notebook.room[kind] -= amount;
    return true;
  }

  private clear(): void {
    for (const kind of KINDS) this.take(kind, this.room[kind] - CELL_ROOM[kind]);
    for (const [display, id] of this.displayIds) {
      const shown = this.notebook.displays.get(id);
      shown?.delete(display);
      if (shown?.size === 0) this.notebook.displays.delete(id);
    }
    this.displayIds.clear();
    this.outputs = [];
    this.cut = this.clearOnNext = false;
  }

  private write(name: "stdout" | "stderr", whole: string): void {
    const text = whole.slice(0, this.available("text")).toWellFormed();
    if (text.length < whole.length) this.cut = true;
    if (!text) return;
    this.take("text", text.length);
    const last = this.outputs.at(-1);
    if (last?.type === "stream" && last.name === name) last.text += text;
    else if (this.take("count", 1)) this.outputs.push({ type: "stream", name, text });
  }

  private show(display: Display, givenId?: string | null): void {
    const plain = display.data["text/plain"];
    if (plain && plain.length > CELL_ROOM.text) {
      display.data["text/plain"] = plain.slice(0, CELL_ROOM.text).toWellFormed();
      this.cut = true;
    }
    if (!this.take("rich", sizeOf(display.data)) || !this.take("count", 1)) return;
    this.outputs.push(display);
    if (!givenId) return;
    const id = givenId.slice(0, 200);
    this.displayIds.set(display, id);
    const shown = this.notebook.displays.get(id) ?? new Map();
    this.notebook.displays.set(id, shown.set(display, this));
  }

  private update(id: string, data: MimeBundle): void {
    for (const [display, cell] of this.notebook.displays.get(id.slice(0, 200)) ?? []) {
      if (cell.take("rich", sizeOf(data) - sizeOf(display.data))) display.data = data;
    }
  }

  add(event: OutputEvent): void {
    if (event.type === "clear") {
      if (event.wait) this.clearOnNext = true;
      else this.clear();
      return;
    }
    if (this.clearOnNext && event.type !== "update") this.clear();
    if (event.type === "cut") this.cut = true;
    else if (event.type === "stream") this.write(event.name, event.text);
    else if (event.type === "error") {
      if (this.take("errors", JSON.stringify(event).length)) this.outputs.push(event);
    } else if (event.type === "update") this.update(event.displayId ?? "", event.data);
    else this.show({ type: event.type, data: event.data }, event.displayId);
  }

  list(): Output[] {
    const note: Output = { type: "stream", name: "stderr", text: CUT_NOTE };
    return this.cut ? [...this.outputs, note] : this.outputs;
  }
}
