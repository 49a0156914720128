import { importRosterAction } from "@/app/actions/courses";
import { useImport } from "../data/use-import";
import { useUploads } from "../data/use-uploads";
import { useCourse } from "../shell/course-context";
import { Dropzone } from "../ui/dropzone";
import { ImportDialog } from "../ui/import-dialog";
import { LongTable } from "../ui/long-table";
import { Notes, Notice } from "../ui/notice";
import { byOutcome, ExplainedOutcome, Tally } from "../ui/tally";

const OUTCOMES = {
  refused: { tone: "bad", name: "Refused" },
  changed: { tone: "accent", name: "Changed" },
  added: { tone: "good", name: "New" },
  unchanged: { tone: "neutral", name: "Unchanged" },
} as const;

const head = (
  <>
    <th className="number w-0">Row</th>
    <th>Student</th>
    <th>Outcome</th>
  </>
);

export function RosterDialog({ onClose }: { onClose: () => void }) {
  const { id: courseId } = useCourse();
  const uploads = useUploads(courseId, { single: true });
  const [uploadId] = uploads.ids ?? [];
  const { report, ...state } = useImport(
    importRosterAction,
    uploadId ? { courseId, uploadId } : undefined,
  );
  const lines = byOutcome(OUTCOMES, report?.lines ?? []);
  const picker = (
    <Dropzone uploads={uploads}>
      Drop a CSV or Excel file, or a Moodle grading worksheet. Each student needs an email address,
      a username or a student number. Nobody is removed.
    </Dropzone>
  );
  return (
    <ImportDialog
      title="Import a roster"
      state={state}
      picker={picker}
      confirm="Import"
      useful={lines.some(({ outcome }) => outcome === "added" || outcome === "changed")}
      onClose={onClose}
    >
      {state.done && <Notice tone="good">The roster is imported.</Notice>}
      {report && (
        <>
          <Notes notes={report.notes} />
          <Tally names={OUTCOMES} lines={lines} />
          <LongTable
            label="Roster"
            head={head}
            className="max-h-[45dvh]"
            rows={lines}
            keyOf={({ row }) => row}
          >
            {({ row, who, outcome, reason }, place) => (
              <tr {...place}>
                <td className="number text-muted">{row}</td>
                <td>{who}</td>
                <td>
                  <ExplainedOutcome names={OUTCOMES} outcome={outcome} reason={reason} />
                </td>
              </tr>
            )}
          </LongTable>
        </>
      )}
    </ImportDialog>
  );
}
