import { ArrowLeftRight, KeyRound, Unplug } from "lucide-react";
import { useState } from "react";
import { disconnectLmsAction, setHourlySyncAction } from "@/app/actions/lms";
import type { LmsStatus, ShownConnection } from "@/lib/lms/status/get-status";
import { formatInstant } from "@/lib/text/time";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { ConfirmDialog, Dialog } from "../ui/dialog";
import { Fact } from "../ui/fact";
import { Checkbox } from "../ui/field";
import { Menu, MenuItem, MenuSeparator } from "../ui/menu";
import { ErrorNotice, Notice } from "../ui/notice";
import { ConnectForm } from "./connect-form";
import { CourseForm } from "./course-form";

function Hourly({ isHourly }: { isHourly: boolean }) {
  const courseId = useCourse().id;
  const set = useAction(setHourlySyncAction);
  return (
    <>
      <Checkbox
        label="Sync every hour"
        checked={set.isPending ? set.variables.hourly : isHourly}
        onChange={({ target }) => set.mutate({ courseId, hourly: target.checked })}
      />
      <ErrorNotice error={set.error} />
    </>
  );
}

type Props = { connection: ShownConnection; sites: LmsStatus["sites"] };

export function ConnectionCard({ connection, sites }: Props) {
  const { name, url, account, lmsCourseName, syncedAt, problem, siteId } = connection;
  const { id: courseId, timeZone } = useCourse();
  const [open, setOpen] = useState<"token" | "course" | "disconnect">();
  const close = () => setOpen(undefined);
  const disconnect = useAction(disconnectLmsAction, close);
  const site = sites.filter(({ id }) => id === siteId);
  return (
    <section aria-label="Connection" className="card flex flex-col gap-3 py-3 pr-2.5 pl-4">
      <div className="flex items-start gap-2">
        <dl className="grid min-w-0 flex-1 gap-x-6 gap-y-3 sm:grid-cols-3">
          <Fact name="Course">
            {lmsCourseName ?? "Not chosen yet"}
            <span className="text-xs text-muted">{url}</span>
          </Fact>
          <Fact name="Account">
            {account}
            <span>
              <Badge tone={problem ? "bad" : "good"}>{problem ? "Not working" : "Connected"}</Badge>
            </span>
          </Fact>
          {lmsCourseName !== null && (
            <Fact name="Last sync">
              {syncedAt ? formatInstant(syncedAt, timeZone) : "Never"}
              <Hourly isHourly={connection.isHourly} />
            </Fact>
          )}
        </dl>
        <Menu label="Change the connection">
          {site.length > 0 && (
            <>
              <MenuItem icon={KeyRound} onSelect={() => setOpen("token")}>
                Replace the token
              </MenuItem>
              <MenuItem icon={ArrowLeftRight} onSelect={() => setOpen("course")}>
                Choose another course
              </MenuItem>
              <MenuSeparator />
            </>
          )}
          <MenuItem icon={Unplug} onSelect={() => setOpen("disconnect")}>
            Disconnect
          </MenuItem>
        </Menu>
      </div>
      {problem && (
        <Notice tone="bad" className="mr-1.5">
          <p>{problem.message} Links and marks are kept.</p>
          {problem.needsToken && (
            <Button
              size="small"
              className="mt-2 text-ink"
              icon={KeyRound}
              onClick={() => setOpen("token")}
            >
              Replace the token
            </Button>
          )}
        </Notice>
      )}
      {open === "token" && (
        <Dialog title="Replace the token" onClose={close}>
          <ConnectForm sites={site} confirm="Replace" onDone={close} />
        </Dialog>
      )}
      {open === "course" && (
        <Dialog title="Choose another course" onClose={close}>
          <CourseForm connection={connection} onDone={close} />
        </Dialog>
      )}
      {open === "disconnect" && (
        <ConfirmDialog
          danger
          title={`Disconnect from ${name}?`}
          confirm="Disconnect"
          request={disconnect}
          onConfirm={() => disconnect.mutate(courseId)}
          onClose={close}
        >
          <p>
            The token and every link are deleted, and jobs stop. Students, their work, dates and
            marks stay as they are, here and in {name}.
          </p>
        </ConfirmDialog>
      )}
    </section>
  );
}
