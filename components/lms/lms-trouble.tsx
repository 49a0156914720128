import { useQuery } from "@tanstack/react-query";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Link } from "../ui/link";
import { Notice } from "../ui/notice";
import { lmsTroubleQuery } from "./queries";

export function LmsTrouble() {
  const { id } = useCourse();
  const trouble = useQuery(lmsTroubleQuery(id)).data?.trouble;
  return (
    trouble && (
      <Notice tone="bad">
        {trouble}{" "}
        <Link href={linksOf(id).lms} className="font-medium underline">
          Open the LMS page
        </Link>
      </Notice>
    )
  );
}
