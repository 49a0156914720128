import { identifyAuthorAction } from "@/app/actions/anonymity";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Link } from "../ui/link";
import { ErrorNotice } from "../ui/notice";

type Props = { assignmentId: string; submissionId: string; onClose: () => void };

/** For instructors. It asks first, as opening it by mistake must reveal and record nothing. */
export function IdentifyDialog({ onClose, ...work }: Props) {
  const links = linksOf(useCourse().id);
  const { data: found, error, isPending, mutate } = useAction(identifyAuthorAction);
  // One button throughout, so that the focus stays on it.
  const footer = (
    <>
      {!found && <Button onClick={onClose}>Cancel</Button>}
      <Button
        variant="primary"
        aria-busy={isPending}
        onClick={found ? onClose : () => isPending || mutate(work)}
      >
        {found ? "Done" : "Show who it is"}
      </Button>
    </>
  );
  return (
    <Dialog title="Look up the author" footer={footer} onClose={onClose}>
      <div role="status" className="flex flex-col gap-2">
        {found ? (
          <>
            <p className="text-muted">{found.alias} is</p>
            <ul className="space-y-1">
              {found.authors.map(({ id, name, email, username }) => (
                <li key={id} className="wrap-anywhere">
                  <Link className="link mr-2 text-base font-semibold" href={links.student(id)}>
                    {name}
                  </Link>{" "}
                  <span className="text-muted">{email ?? username}</span>
                </li>
              ))}
            </ul>
          </>
        ) : (
          <p>
            You will see whose work this is. Markers will not. The look-up is recorded with your
            name, and the course's instructors can see the record.
          </p>
        )}
      </div>
      <ErrorNotice error={error} />
    </Dialog>
  );
}
