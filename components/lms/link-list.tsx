import { Pencil, Unlink } from "lucide-react";
import { useState } from "react";
import { unlinkAssignmentAction } from "@/app/actions/lms";
import type { LmsStatus, ShownAssignment, ShownConnection } from "@/lib/lms/status/get-status";
import { formatPoints } from "@/lib/marks/arithmetic";
import { Nothing, Section } from "../admin/section";
import { useAction } from "../data/use-action";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { ConfirmDialog } from "../ui/dialog";
import { Menu, MenuItem } from "../ui/menu";
import { Notes } from "../ui/notice";
import { CreateDialog } from "./create-dialog";
import { LinkDialog } from "./link-dialog";

function Linked({ link, name }: { link: NonNullable<ShownAssignment["link"]>; name: string }) {
  const { seen, followsDates, sendsExtensions, isSynced } = link;
  const facts = [
    seen.maxGrade !== null && `out of ${formatPoints(seen.maxGrade)}`,
    followsDates ? `follows ${name}'s dates` : "keeps its own dates",
    sendsExtensions && "sends extensions",
  ];
  return (
    <p className="text-muted">
      <a href={seen.url} target="_blank" rel="noreferrer" className="text-accent underline">
        {seen.name}
      </a>
      {facts.map((fact) => fact && ` · ${fact}`)}{" "}
      {!isSynced && <Badge tone="warn">Not synced yet</Badge>}
    </p>
  );
}

type Props = { connection: ShownConnection; status: LmsStatus };

function LinkRow({ assignment, connection, status }: Props & { assignment: ShownAssignment }) {
  const { id, link } = assignment;
  const { name, canCreate } = connection;
  const [open, setOpen] = useState<"link" | "create" | "unlink">();
  const onClose = () => setOpen(undefined);
  const unlink = useAction(unlinkAssignmentAction, onClose);
  const common = { name, assignment, onClose };
  return (
    <li aria-label={assignment.name} className="flex flex-col gap-2 py-2 pr-2.5 pl-4">
      <div className="flex items-center gap-2">
        <div className="min-w-0 flex-1 wrap-anywhere">
          <p className="font-semibold">{assignment.name}</p>
          {link ? <Linked link={link} name={name} /> : <p className="text-muted">Not linked</p>}
        </div>
        {link ? (
          <Menu label={`Link of ${assignment.name}`}>
            <MenuItem icon={Pencil} onSelect={() => setOpen("link")}>
              Edit the link
            </MenuItem>
            <MenuItem icon={Unlink} onSelect={() => setOpen("unlink")}>
              Unlink
            </MenuItem>
          </Menu>
        ) : (
          <>
            {canCreate && (
              <Button size="small" onClick={() => setOpen("create")}>
                Create in {name}
              </Button>
            )}
            <Button size="small" onClick={() => setOpen("link")}>
              Link
            </Button>
          </>
        )}
      </div>
      <Notes notes={link?.seen.cautions ?? []} />
      {open === "link" && <LinkDialog {...common} />}
      {open === "create" && <CreateDialog {...common} hasPublicUrl={status.hasPublicUrl} />}
      {open === "unlink" && (
        <ConfirmDialog
          title={`Unlink ${assignment.name}?`}
          confirm="Unlink"
          request={unlink}
          onConfirm={() => unlink.mutate(id)}
          onClose={onClose}
        >
          <p>
            Its dates, extensions, excusals and teams stay as they are, so no mark moves. You can
            remove them under Deadlines. Nothing is deleted in {name}.
          </p>
        </ConfirmDialog>
      )}
    </li>
  );
}

export const LinkList = (props: Props) => (
  <Section title="Assignments">
    {props.status.assignments.length === 0 && (
      <Nothing>Add an assignment to the course, then link it here.</Nothing>
    )}
    <ul aria-label="Links" className="card divide-y empty:hidden">
      {props.status.assignments.map((assignment) => (
        <LinkRow key={assignment.id} assignment={assignment} {...props} />
      ))}
    </ul>
  </Section>
);
