import { useState } from "react";
import type { Unplaced } from "@/db/schema";
import type { ShownConnection } from "@/lib/lms/status/get-status";
import { plural } from "@/lib/text/words";
import { Section } from "../admin/section";
import { Button } from "../ui/button";
import { identityOf, StudentDialog, withIdentity } from "./student-dialog";

const NAMES_SHOWN = 8;

function summaryOf({ name, students, syncedAt }: ShownConnection): string {
  if (!syncedAt) return `Sync to bring the roster from ${name}. You see what it will do first.`;
  const unlinked = students.filter(({ lmsUserId }) => !lmsUserId).map(({ name }) => name);
  const listed = students.filter(({ isListed }) => isListed).length;
  const gone = students.length - unlinked.length - listed;
  const more = unlinked.length > NAMES_SHOWN ? ` and ${unlinked.length - NAMES_SHOWN} more` : "";
  return [
    `${plural(listed, "student")} linked.`,
    gone > 0 && `${gone} no longer in ${name}.`,
    unlinked.length > 0 &&
      `Not linked, so no grade can be posted: ${unlinked.slice(0, NAMES_SHOWN).join(", ")}${more}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function StudentLinks({ connection }: { connection: ShownConnection }) {
  const [open, setOpen] = useState<{ unplaced?: Unplaced }>();
  const { students, unplaced } = connection;
  const canCorrect =
    students.some((each) => each.lmsUserId) && students.some((each) => !each.isListed);
  const correct = canCorrect && (
    <Button size="small" variant="quiet" onClick={() => setOpen({})}>
      Correct a link
    </Button>
  );
  return (
    <Section title="Students" action={correct}>
      <ul aria-label="Students" className="card max-h-96 divide-y overflow-auto">
        <li className="px-4 py-3 text-muted wrap-anywhere">{summaryOf(connection)}</li>
        {unplaced.map((each) => (
          <li key={each.student.id} className="flex items-center gap-3 py-2 pr-2.5 pl-4">
            <div className="min-w-0 flex-1 wrap-anywhere">
              <p className="font-semibold">{withIdentity(each.student.name, identityOf(each))}</p>
              <p className="text-warn">{each.reason}</p>
            </div>
            <Button
              size="small"
              aria-label={`Place ${each.student.name}`}
              onClick={() => setOpen({ unplaced: each })}
            >
              Place
            </Button>
          </li>
        ))}
      </ul>
      {open && (
        <StudentDialog connection={connection} {...open} onClose={() => setOpen(undefined)} />
      )}
    </Section>
  );
}
