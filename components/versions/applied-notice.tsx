import { plural } from "@/lib/text/words";
import type { Applied } from "@/lib/versions/apply-proposal";
import type { Versions } from "@/lib/versions/get-versions";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Link } from "../ui/link";
import { Notice } from "../ui/notice";

export function AppliedNotice({ applied, versions }: { applied: Applied; versions: Versions }) {
  const { version, moved, queued, newRelease } = applied;
  const links = linksOf(useCourse().id);
  const told = versions.feedbackReleased ? ", and the feedback says so" : "";
  const facts = [
    `Version ${version} is now the current version.`,
    moved > 0 ? `Marks moved in ${plural(moved, "submission")}${told}.` : "No mark moved.",
    queued > 0 && `Autograding has started for ${plural(queued, "submission")} not in the preview.`,
    newRelease && "The students' files have been generated again.",
  ];
  return (
    <>
      <Notice tone="good">{facts.filter(Boolean).join(" ")}</Notice>
      {versions.hasWorksheet && moved + queued > 0 && (
        <Notice tone="warn">
          Moodle keeps any marks that you have sent it until you{" "}
          <Link className="underline" href={links.assignments}>
            export to Moodle again
          </Link>
          .
        </Notice>
      )}
    </>
  );
}
