import { useQuery } from "@tanstack/react-query";
import { plural } from "@/lib/text/words";
import { scriptsQuery } from "../data/queries";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Link } from "../ui/link";
import { Notice } from "../ui/notice";

/** Before marks go out: a flagged answer may have a total, and still not be settled. */
export function FlagWarning({ assignmentId }: { assignmentId: string }) {
  const links = linksOf(useCourse().id);
  const { data } = useQuery(scriptsQuery(assignmentId));
  const count = data?.scripts.filter(({ flagged }) => flagged?.length).length;
  if (!count) return null;
  return (
    <Notice tone="warn">
      Flags remain on {plural(count, "submission")}, from a marker or because an answer changed
      after it was marked.{" "}
      <Link
        className="underline"
        href={links.grading(assignmentId, undefined, { only: "flagged" })}
      >
        Look at them
      </Link>
    </Notice>
  );
}
