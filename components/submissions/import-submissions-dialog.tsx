import { useState } from "react";
import { importSubmissionsAction } from "@/app/actions/submissions";
import { plural } from "@/lib/text/words";
import { useImport } from "../data/use-import";
import { useUploads } from "../data/use-uploads";
import { useCourse } from "../shell/course-context";
import { Dropzone } from "../ui/dropzone";
import { Checkbox } from "../ui/field";
import { ImportDialog } from "../ui/import-dialog";
import { Notes, Notice } from "../ui/notice";
import { type Decisions, ImportLines, NewStudents } from "./import-preview";

function useDecisions(): Decisions {
  const [made, setMade] = useState<Record<string, string>>({});
  const decide = (key: string, value: string) =>
    setMade(
      Object.fromEntries(Object.entries({ ...made, [key]: value }).filter(([, kept]) => kept)),
    );
  return { made, decide };
}

type Props = { assignment: { id: string; name: string }; onClose: () => void };

export function ImportSubmissionsDialog({ assignment, onClose }: Props) {
  const uploads = useUploads(useCourse().id);
  const choices = useDecisions();
  const links = useDecisions();
  const [autograde, setAutograde] = useState(true);
  const input = uploads.ids && {
    assignmentId: assignment.id,
    uploadIds: uploads.ids,
    choices: choices.made,
    links: links.made,
    autograde,
  };
  const { report, ...state } = useImport(importSubmissionsAction, input);
  const fresh =
    report?.lines.filter(({ outcome }) => outcome === "new" || outcome === "new_attempt").length ??
    0;
  const unmatched = report?.lines.filter(({ outcome }) => outcome === "unmatched").length ?? 0;
  const listing = report?.gradebookRows ? "gradebook" : "worksheet";
  const listed = report?.gradebookRows ?? report?.worksheetRows ?? 0;
  const picker = (
    <Dropzone uploads={uploads} folders>
      From Moodle, drop the zip of all submissions and the grading worksheet, just as you downloaded
      them. From Canvas, drop the zip and the exported gradebook. Or drop a folder or zip with a
      folder or a notebook for each student.
    </Dropzone>
  );
  return (
    <ImportDialog
      title={`Import submissions for ${assignment.name}`}
      state={state}
      picker={picker}
      confirm={fresh > 0 ? `Import ${plural(fresh, "submission")}` : "Import"}
      useful={fresh > 0 || listed > 0}
      options={
        <Checkbox
          label="Autograde at once"
          checked={autograde}
          onChange={({ target }) => setAutograde(target.checked)}
        />
      }
      onClose={onClose}
    >
      {state.done && (
        <Notice tone="good">
          Imported {plural(fresh, "submission")}
          {listed > 0 ? ` and a ${listing} of ${plural(listed, "student")}` : ""}.
        </Notice>
      )}
      {unmatched > 0 && (
        <Notice tone="warn">
          {state.done
            ? "Work that is not matched was left out."
            : "Work that is not matched is left out, unless you choose its student below."}
        </Notice>
      )}
      {report && (
        <>
          <Notes notes={report.notes} />
          {report.lines.length > 0 && (
            <ImportLines report={report} choices={state.done ? undefined : choices} />
          )}
          {report.lines.length === 0 && !state.done && (
            <p>
              The {listing} lists {plural(listed, "student")}. Add the zip to import their work too.
            </p>
          )}
          <NewStudents report={report} links={state.done ? undefined : links} />
        </>
      )}
    </ImportDialog>
  );
}
