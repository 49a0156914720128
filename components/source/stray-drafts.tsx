import type { SourcePreview } from "@/lib/sources/get-source";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import type { Draft, Drafts } from "./use-drafts";

/** Text that was typed into a cell which a newer source lacks. */
export function StrayDrafts({ drafts, preview }: { drafts: Drafts; preview: SourcePreview }) {
  const hasCell = ({ path, cellId }: Draft) =>
    preview.notebooks.some(
      (notebook) =>
        notebook.path === path &&
        notebook.cells.some(({ id, text }) => id === cellId && text !== null),
    );
  return drafts.all
    .filter((draft) => draft.text !== draft.from && !hasCell(draft))
    .map((draft) => (
      <Notice key={`${draft.path}/${draft.cellId}`} tone="warn">
        <p>
          The cell of {draft.path} that you were editing is gone. Copy what you need of your text.
        </p>
        <textarea
          readOnly
          aria-label="Your unsaved text"
          className="control my-2 h-32 w-full py-1.5 font-mono text-[0.8125rem]"
          value={draft.text}
        />
        <Button size="small" className="text-ink" onClick={() => drafts.drop(draft)}>
          Discard it
        </Button>
      </Notice>
    ));
}
