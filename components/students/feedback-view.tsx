"use client";

import { Download } from "lucide-react";
import type { OwnRegrades } from "@/lib/regrades/own-regrades";
import { apiUrl } from "../data/api";
import { OwnRequests } from "../regrades/own-requests";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { BackLink, DownloadLink } from "../ui/button";
import { Notice } from "../ui/notice";
import { Page } from "../ui/page";
import { Rendered } from "../ui/rendered";

type Props = {
  enrolmentId: string;
  assignmentId: string;
  student: string;
  isPreview: boolean;
  released: boolean;
  html: string;
  regrades: OwnRegrades;
};

export function FeedbackView({
  enrolmentId,
  assignmentId,
  student,
  isPreview,
  released,
  html,
  regrades,
}: Props) {
  const links = linksOf(useCourse().id);
  return (
    <Page width="reading">
      <div className="flex justify-between gap-2 print:hidden">
        <BackLink href={isPreview ? links.student(enrolmentId) : links.home}>
          {isPreview ? student : "Your assignments"}
        </BackLink>
        <DownloadLink
          icon={Download}
          href={apiUrl(`/assignments/${assignmentId}/feedback/${enrolmentId}`)}
        >
          Download
        </DownloadLink>
      </div>
      {isPreview && (
        <Notice tone="accent" className="print:hidden">
          {released
            ? `This is what ${student} sees.`
            : `This is what ${student} will see once feedback is released.`}
        </Notice>
      )}
      <OwnRequests whose={{ assignmentId, enrolmentId }} regrades={regrades} readOnly={isPreview} />
      <Rendered html={html} />
    </Page>
  );
}
