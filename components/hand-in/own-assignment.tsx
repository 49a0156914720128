"use client";

import type { Whose } from "@/lib/hand-in/access";
import type { OwnAssignment } from "@/lib/hand-in/get-own-assignment";
import { CheckPanel } from "../checks/check-panel";
import { useLive } from "../data/use-live";
import { SolutionsLink } from "../schedule/solutions-link";
import { linksOf } from "../shell/links";
import { BackLink } from "../ui/button";
import { ErrorNotice, Notice } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { ActivityLog } from "./activity-log";
import { AttemptList } from "./attempt-list";
import { HandInCard } from "./hand-in-card";
import { NewsNotice } from "./news";
import { ownAssignmentQuery } from "./queries";
import { OwnCorrection, OwnMark, StateBadge } from "./standing";
import { TermsCard } from "./terms-card";
import { useHandIn } from "./use-hand-in";

/** One assignment, as a student has it. */
export function OwnAssignmentView({ whose, sent }: { whose: Whose; sent: OwnAssignment }) {
  const { data: own, error } = useLive(ownAssignmentQuery(whose), sent);
  const handingIn = useHandIn(whose, own.attempts[0]?.number);
  const { enrolmentId } = whose;
  const { previewOf } = own;
  const links = linksOf(own.courseId);
  return (
    <Page width="narrow">
      <BackLink className="self-start" href={previewOf ? links.student(enrolmentId) : links.home}>
        {previewOf ?? "Your assignments"}
      </BackLink>
      <PageHeader title={own.name} detail={<StateBadge state={own.state} />}>
        <SolutionsLink line={own} enrolmentId={enrolmentId} />
        <OwnMark line={own} enrolmentId={enrolmentId} />
      </PageHeader>
      {previewOf && <Notice tone="accent">This is what {previewOf} sees.</Notice>}
      <ErrorNotice error={error} />
      <NewsNotice line={own} enrolmentId={enrolmentId} readOnly={previewOf !== null} />
      <OwnCorrection line={own} />
      <TermsCard whose={whose} own={own} />
      {!previewOf && <HandInCard whose={whose} own={own} handingIn={handingIn} />}
      {!previewOf && own.release && <CheckPanel {...whose} uploadIds={handingIn.uploads.ids} />}
      <AttemptList whose={whose} own={own} />
      <ActivityLog events={own.activity} />
    </Page>
  );
}
