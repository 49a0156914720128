import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { lookUpStudentAction } from "@/app/actions/anonymity";
import type { StudentLookUp } from "@/lib/anonymity/look-up";
import { matchesSearch } from "@/lib/text/words";
import { gradebookQuery } from "../data/queries";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Button, ButtonLink } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form, TextField } from "../ui/field";
import { ErrorNotice } from "../ui/notice";
import { Loading } from "../ui/progress";

const MOST_SHOWN = 6;

type Props = { assignmentId: string; onClose: () => void };

function Found({ assignmentId, name, counted }: StudentLookUp & Pick<Props, "assignmentId">) {
  const links = linksOf(useCourse().id);
  return (
    <div className="flex flex-wrap items-center justify-between gap-2 rounded-md bg-sunken px-3 py-2.5">
      <p>
        {name} {counted ? "is " : "has no work that counts."}
        <b className="font-semibold">{counted?.alias}</b>
      </p>
      {counted && (
        <ButtonLink
          size="small"
          variant="primary"
          href={links.grading(assignmentId, counted.submissionId)}
        >
          Open their work
        </ButtonLink>
      )}
    </div>
  );
}

/** Searching the roster reveals nothing. Only choosing a student is a look-up. */
export function FindStudentDialog({ assignmentId, onClose }: Props) {
  const roster = useQuery(gradebookQuery(useCourse().id));
  const lookUp = useAction(lookUpStudentAction);
  const [search, setSearch] = useState("");
  const isSearching = search.trim() !== "";
  const matches = (roster.data?.students ?? []).filter(
    ({ name, email, username }) => isSearching && matchesSearch(search, [name, email, username]),
  );
  const choose = (enrolmentId: string) =>
    lookUp.isPending || lookUp.mutate({ assignmentId, enrolmentId });
  return (
    <Dialog title="Look up a student" onClose={onClose}>
      <Form onSubmit={() => matches.length === 1 && matches[0] && choose(matches[0].id)}>
        <TextField
          label="Name, email or username"
          hint="You will see which work is theirs. The look-up is recorded with your name."
          autoComplete="off"
          value={search}
          onChange={({ target }) => {
            setSearch(target.value);
            lookUp.reset();
          }}
        />
      </Form>
      {roster.isPending && <Loading>Loading the roster…</Loading>}
      <ul aria-label="Students" className="card divide-y empty:hidden">
        {matches.slice(0, MOST_SHOWN).map(({ id, name, email, username }) => (
          <li key={id} className="flex items-center justify-between gap-2 py-1.5 pr-1.5 pl-3">
            <span className="min-w-0 truncate">
              <span className="mr-1 font-medium">{name}</span>{" "}
              <span className="text-muted">{email ?? username}</span>
            </span>
            <Button size="small" aria-label={`Look up ${name}`} onClick={() => choose(id)}>
              Look up
            </Button>
          </li>
        ))}
      </ul>
      <div role="status" className="flex flex-col gap-3 empty:-mt-3">
        {matches.length > MOST_SHOWN && (
          <p className="text-muted">And {matches.length - MOST_SHOWN} more. Keep typing.</p>
        )}
        {roster.data && isSearching && matches.length === 0 && (
          <p className="text-muted">Nobody matches.</p>
        )}
        {lookUp.isPending && <Loading>Looking up…</Loading>}
        {lookUp.data && <Found assignmentId={assignmentId} {...lookUp.data} />}
      </div>
      <ErrorNotice error={lookUp.error ?? roster.error} />
    </Dialog>
  );
}
