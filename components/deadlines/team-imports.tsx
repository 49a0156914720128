import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { copyTeamsAction, importTeamsAction } from "@/app/actions/deadlines";
import type { TeamsReport } from "@/lib/deadlines/apply-teams";
import { pipelinesQuery } from "../data/queries";
import { useImport } from "../data/use-import";
import { useUploads } from "../data/use-uploads";
import { useCourse } from "../shell/course-context";
import { Dropzone } from "../ui/dropzone";
import { SelectField } from "../ui/field";
import { ImportDialog } from "../ui/import-dialog";
import { ErrorNotice, Notice } from "../ui/notice";
import { changesTeams, TeamReport } from "./team-report";

type Props = { assignmentId: string; onClose: () => void };

type ShellProps = Pick<Props, "onClose"> & {
  verb: "Import" | "Copy";
  request: ReturnType<typeof useImport<object, TeamsReport>>;
  children: ReactNode;
};

const TeamsDialog = ({ verb, request: { report, ...state }, onClose, children }: ShellProps) => (
  <ImportDialog
    title={`${verb} teams`}
    state={state}
    picker={children}
    confirm={verb}
    useful={changesTeams(report)}
    onClose={onClose}
  >
    {state.done && <Notice tone="good">The teams are saved.</Notice>}
    {report && <TeamReport report={report} fromFile={verb === "Import"} />}
  </ImportDialog>
);

export function ImportTeamsDialog({ assignmentId, onClose }: Props) {
  const uploads = useUploads(useCourse().id, { single: true });
  const [uploadId] = uploads.ids ?? [];
  const request = useImport(importTeamsAction, uploadId ? { assignmentId, uploadId } : undefined);
  return (
    <TeamsDialog verb="Import" request={request} onClose={onClose}>
      <Dropzone uploads={uploads}>
        Drop a CSV or Excel file with a Team column, and each student's email, username, student
        number or name. Students who are not in it stay as they are.
      </Dropzone>
    </TeamsDialog>
  );
}

export function CopyTeamsDialog({ assignmentId, onClose }: Props) {
  const { data, error } = useQuery(pipelinesQuery(useCourse().id));
  const others = data?.filter(({ id, quiz }) => id !== assignmentId && !quiz);
  const [fromId, setFromId] = useState("");
  const request = useImport(copyTeamsAction, fromId ? { assignmentId, fromId } : undefined);
  const prompt = others?.length === 0 ? "There is no other assignment" : "Choose an assignment";
  return (
    <TeamsDialog verb="Copy" request={request} onClose={onClose}>
      <SelectField
        label="From"
        hint="Its teams replace those here. Students who have dropped are left out."
        value={fromId}
        onChange={({ target }) => setFromId(target.value)}
      >
        <option value="">{others ? prompt : "Loading…"}</option>
        {others?.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </SelectField>
      <ErrorNotice error={error} />
    </TeamsDialog>
  );
}
