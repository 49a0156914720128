import { useQuery } from "@tanstack/react-query";
import { Check, Copy, Download } from "lucide-react";
import { useRef, useState } from "react";
import { invitePersonAction, inviteStudentsAction } from "@/app/actions/courses";
import { writeCsv } from "@/lib/integrations/table/write";
import { plural } from "@/lib/text/words";
import { unwrap, withPrefix } from "../data/api";
import { useCourse } from "../shell/course-context";
import { Button, DownloadLink } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { ErrorNotice } from "../ui/notice";
import { Loading } from "../ui/progress";

type Invitation = { name: string; email: string | null; path: string };

const linkOf = ({ path }: Invitation): string => location.origin + withPrefix(path);

function OneLink({ invitation }: { invitation: Invitation }) {
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  async function copy() {
    // Without HTTPS there is no clipboard, and selecting the link is the next best thing.
    field.current?.select();
    await navigator.clipboard?.writeText(linkOf(invitation));
    setCopied(Boolean(navigator.clipboard));
  }
  return (
    <>
      <p>
        Send this link to {invitation.name} alone. It works once, for 30 days, and whoever opens it
        joins the course in their place.
      </p>
      <div className="flex gap-2">
        <input
          ref={field}
          aria-label="Invitation link"
          readOnly
          value={linkOf(invitation)}
          className="control flex-1 font-mono text-xs"
        />
        <Button icon={copied ? Check : Copy} onClick={copy}>
          {copied ? "Copied" : "Copy"}
        </Button>
      </div>
    </>
  );
}

function ManyLinks({ invitations }: { invitations: Invitation[] }) {
  if (invitations.length === 0) return <p>Every student has joined already.</p>;
  const rows = invitations.map((invitation) => [
    invitation.name,
    invitation.email,
    linkOf(invitation),
  ]);
  const csv = `\uFEFF${writeCsv([["Name", "Email", "Link"], ...rows])}`;
  return (
    <>
      <p>
        Here are links for the {plural(invitations.length, "student")} who have not joined, for a
        mail merge. Each works once, for 30 days. Send each student only their own.
      </p>
      <DownloadLink
        variant="primary"
        icon={Download}
        className="self-start"
        download="invitations.csv"
        href={`data:text/csv;charset=utf-8,${encodeURIComponent(csv)}`}
      >
        Download the links
      </DownloadLink>
    </>
  );
}

/** For one person or, without an id, for every student who has not joined. */
export function InvitationDialog({
  enrolmentId,
  onClose,
}: {
  enrolmentId?: string;
  onClose: () => void;
}) {
  const course = useCourse();
  const { data, error, isPending } = useQuery({
    queryKey: ["invitations", enrolmentId ?? course.id],
    queryFn: () =>
      unwrap(enrolmentId ? invitePersonAction(enrolmentId) : inviteStudentsAction(course.id)),
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });
  return (
    <Dialog title={enrolmentId ? "Invitation link" : "Invitation links"} onClose={onClose}>
      {isPending && <Loading>Making links…</Loading>}
      <ErrorNotice error={error} />
      {data &&
        (enrolmentId && data[0] ? (
          <OneLink invitation={data[0]} />
        ) : (
          <ManyLinks invitations={data} />
        ))}
    </Dialog>
  );
}
