import { useEffect, useState } from "react";
import { uploadSourceAction } from "@/app/actions/assignments";
import type { AssignmentReport } from "@/lib/courses/import-folder";
import { formatPoints } from "@/lib/marks/arithmetic";
import { plural } from "@/lib/text/words";
import { useImport } from "../data/use-import";
import { useUploads } from "../data/use-uploads";
import { useCourse } from "../shell/course-context";
import type { DroppedFile } from "../ui/dropped-files";
import { Dropzone } from "../ui/dropzone";
import { TextField } from "../ui/field";
import { ImportDialog } from "../ui/import-dialog";
import { Notes, Notice } from "../ui/notice";
import { OutcomeBadge } from "../ui/tally";
import { PreviewOffer } from "../versions/preview-offer";
import { ProblemList } from "./problem-list";

const OUTCOMES = {
  new: { tone: "good", name: "New" },
  new_version: { tone: "accent", name: "New version" },
  unchanged: { tone: "neutral", name: "Unchanged" },
  refused: { tone: "bad", name: "Refused" },
} as const;

const changesSomething = ({ outcome, submissions }: AssignmentReport) =>
  outcome === "new" || outcome === "new_version" || submissions.imported > 0;

/** `uploadIds` are the files that were read, until they have been stored. */
function ReportLine({ report, uploadIds }: { report: AssignmentReport; uploadIds?: string[] }) {
  const { name, outcome, questions, max, problems, dropped, submissions, atStake } = report;
  const facts = [
    `${plural(questions, "question")}, ${formatPoints(max)} marks`,
    submissions.imported > 0 && `${plural(submissions.imported, "new submission")}`,
    submissions.unchanged > 0 && `${plural(submissions.unchanged, "unchanged submission")}`,
  ];
  return (
    <li className="flex flex-col gap-2 px-3 py-2.5">
      <div className="flex flex-wrap items-center gap-2">
        <span className="font-semibold">{name}</span>
        <OutcomeBadge names={OUTCOMES} outcome={outcome} />
        <span className="text-muted">
          {outcome === "refused"
            ? "Fix the errors, then drop it again."
            : facts.filter(Boolean).join(" · ")}
        </span>
      </div>
      {atStake && uploadIds && <PreviewOffer {...{ name, atStake, uploadIds }} />}
      {outcome === "new_version" && (
        <p className="text-muted">
          Markers' marks and comments are kept. Totals wait until you autograde again.
        </p>
      )}
      {dropped.length > 0 && (
        <Notice tone="warn">
          These questions are gone, so their marks stop counting: {dropped.join(", ")}.
        </Notice>
      )}
      {report.configNote && <Notice tone="warn">{report.configNote}</Notice>}
      <ProblemList problems={problems} />
    </li>
  );
}

type Props = { replacing?: string; dropped?: DroppedFile[]; onClose: () => void };

export function SourceDialog({ replacing, dropped, onClose }: Props) {
  const course = useCourse();
  const uploads = useUploads(course.id);
  const [name, setName] = useState(replacing);
  const input = uploads.ids && {
    courseId: course.id,
    uploadIds: uploads.ids,
    name: name?.trim() || undefined,
  };
  const { report, ...state } = useImport(uploadSourceAction, input);
  const { add } = uploads;
  useEffect(() => {
    if (dropped) add(dropped);
  }, [add, dropped]);
  const canRename = !replacing && (name !== undefined || report?.isCourse === false);
  const movesMarks = report?.assignments.some(({ atStake }) => atStake);
  const verb = replacing ? "Replace" : "Add to the course";
  const uploadIds = state.ready && !state.importing && !state.done ? input?.uploadIds : undefined;

  const picker = (
    <>
      <Dropzone uploads={uploads} folders>
        Drop the instructor's notebook, with solutions, or a quiz in Markdown, and any files that it
        needs. A folder or a zip works too
        {replacing ? "." : ", and so does a whole nbgrader, jupygrader or mograder course."}
      </Dropzone>
      {canRename && (
        <TextField
          label="Name"
          value={name ?? report?.assignments[0]?.name ?? ""}
          onChange={({ target }) => setName(target.value)}
        />
      )}
    </>
  );
  return (
    <ImportDialog
      title={replacing ? `Replace the source of ${replacing}` : "New assignment"}
      state={state}
      picker={picker}
      confirm={movesMarks ? "Replace without a preview" : verb}
      useful={report?.assignments.some(changesSomething) ?? false}
      onClose={onClose}
    >
      {state.done && (
        <Notice tone="good">
          Stored. Any new notebook is now run in the sandbox, and each card will list its problems.
        </Notice>
      )}
      <Notes notes={report?.notes ?? []} />
      {report?.remark && <Notice>{report.remark}</Notice>}
      <ul className="card divide-y empty:hidden">
        {report?.assignments.map((assignment) => (
          <ReportLine key={assignment.name} report={assignment} uploadIds={uploadIds} />
        ))}
      </ul>
    </ImportDialog>
  );
}
