import type { LeakKind } from "@/lib/leaks/find-leaks";
import type { SourcePreview } from "@/lib/sources/get-source";
import { plural } from "@/lib/text/words";
import { Checklist, Panel } from "./checklist";

const CHECKS: Record<LeakKind, [string, string]> = {
  text: [
    "No text of a solution, hidden test or mark scheme",
    "Text that should be hidden is in the release",
  ],
  marker: ["No marker left over", "Markers are left over"],
  output: ["No saved output", "Saved output is in the release"],
  attachment: [
    "No attachment or file that belongs to removed text",
    "Attachments or files of removed text are in the release",
  ],
};

export function LeakPanel({ preview: { leaks, support, notebooks } }: { preview: SourcePreview }) {
  const passedOver = support.filter(({ unsearched }) => unsearched).length;
  const unmarked = notebooks.filter(({ cells }) => cells.every(({ changes }) => !changes.length));
  return (
    <Panel title="Leak check">
      <Checklist checks={CHECKS} findings={leaks} />
      {unmarked.map(({ path }) => (
        <p key={path} className="text-xs text-warn wrap-anywhere">
          Nothing is removed from {path}. The check cannot know an answer that is not marked as one.
        </p>
      ))}
      {passedOver > 0 && (
        <p className="text-xs text-muted">
          {plural(passedOver, "file")} could not be searched for text. See{" "}
          <a className="link underline" href="#other-files">
            the other files
          </a>
          .
        </p>
      )}
    </Panel>
  );
}
