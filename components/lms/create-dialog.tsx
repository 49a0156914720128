import { useState } from "react";
import { startLmsJobAction } from "@/app/actions/lms";
import type { CreateReport } from "@/lib/lms/links/create";
import type { ShownAssignment } from "@/lib/lms/status/get-status";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form, SelectField, TextField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { JobProgress } from "./job-progress";
import { useLmsJob } from "./use-job";

export const Created = ({ report }: { report: CreateReport }) => (
  <Notice tone="good">{report.name} is created and linked.</Notice>
);

type Props = {
  name: string;
  assignment: ShownAssignment;
  hasPublicUrl: boolean;
  onClose: () => void;
};

export function CreateDialog({ name, assignment, hasPublicUrl, onClose }: Props) {
  const courseId = useCourse().id;
  const [leadsTo, setLeadsTo] = useState("here");
  const create = useAction(startLmsJobAction);
  const { job, error } = useLmsJob<"create">(create.data?.jobId);
  const lacksAddress = leadsTo === "here" && !hasPublicUrl;
  const submit = (field: (name: string) => string) =>
    create.mutate({
      courseId,
      request: { kind: "create", assignmentId: assignment.id, toolUrl: field("tool") || undefined },
    });
  const done = job?.finishedAt && (
    <Button autoFocus variant="primary" onClick={onClose}>
      Done
    </Button>
  );
  return (
    <Dialog title={`Create ${assignment.name} in ${name}`} footer={done} onClose={onClose}>
      <ErrorNotice error={error} />
      {create.data && <JobProgress job={job} />}
      {job?.report && <Created report={job.report} />}
      {!create.data && (
        <Form onSubmit={submit}>
          <p>It is published there with this name, the class's dates and the same points.</p>
          <SelectField
            label="It leads students to"
            value={leadsTo}
            onChange={({ target }) => setLeadsTo(target.value)}
          >
            <option value="here">Its page in Markbook</option>
            <option value="tool">An external tool, such as JupyterHub</option>
          </SelectField>
          {leadsTo === "tool" && (
            <TextField
              label="The tool's launch address"
              name="tool"
              type="url"
              hint={`The tool must be installed in ${name}.`}
              required
            />
          )}
          {lacksAddress && (
            <Notice tone="warn">
              A link needs Markbook's own address. Ask an administrator to set MARKBOOK_URL.
            </Notice>
          )}
          <ErrorNotice error={create.error} />
          <Button
            type="submit"
            variant="primary"
            className="self-end"
            disabled={lacksAddress}
            busy={create.isPending}
          >
            Create
          </Button>
        </Form>
      )}
    </Dialog>
  );
}
