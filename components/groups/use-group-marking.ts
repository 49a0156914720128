import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { markGroupAction, pullOutAction, undoGroupMarkAction } from "@/app/actions/groups";
import { saysAnything, standingOf } from "@/lib/answers/giving";
import type { SavedMark } from "@/lib/grading/saved-mark";
import type { Member } from "@/lib/groups/get-group";
import type { Seen } from "@/lib/groups/mark-group";
import { unwrap } from "../data/api";
import { describeGiven, describeUndone } from "./mark-words";
import { groupQuery } from "./queries";

export type Row = Member & {
  isShown: boolean;
  standing: ReturnType<typeof standingOf>;
  /** Undefined where it cannot be given the mark. */
  ticked?: boolean;
};

type Report = { text: string; tone: "good" | "warn" | "neutral"; given?: Seen };

export type GroupMarking = ReturnType<typeof useGroupMarking>;

/** Who in an answer's group is to get its mark, and the changes that the dialog can make. */
export function useGroupMarking(submissionId: string, questionId: string, saved?: SavedMark) {
  const client = useQueryClient();
  const { data: group, error, refetch } = useQuery(groupQuery(submissionId, questionId));
  // By revision, so that a choice lapses if the mark that it was made about changes.
  const [choices, setChoices] = useState(new Map<string, boolean>());
  const [report, setReport] = useState<Report>();
  const keyOf = ({ id, mark }: Member) => `${id} ${mark.revision}`;

  const shown = group?.members.find(({ id }) => id === submissionId);
  const mark = saved ?? shown?.mark;
  const giving = mark && saysAnything(mark) && !shown?.pulledOut ? mark : undefined;
  const rows = (group?.members ?? []).map((member): Row => {
    const standing = giving ? standingOf(member.mark, giving) : "same";
    const canTake = member !== shown && !member.pulledOut && standing !== "same";
    const ticked = canTake ? (choices.get(keyOf(member)) ?? standing === "open") : undefined;
    return { ...member, standing, ticked, isShown: member === shown };
  });
  const rank = ({ isShown, standing }: Row) => (isShown ? 0 : standing === "different" ? 1 : 2);
  const chosen = rows.filter(({ ticked }) => ticked);

  const change = useMutation({
    mutationFn: (work: () => Promise<unknown>) => work(),
    // Even after a failure, which may have come on the way back.
    async onSettled() {
      client.invalidateQueries({ queryKey: ["live"] });
      await refetch();
    },
  });
  const run = (work: () => Promise<unknown>) => {
    if (!change.isPending) change.mutate(work);
  };

  async function give(revision: number): Promise<void> {
    const members = chosen.map(({ id, mark }) => ({ submissionId: id, revision: mark.revision }));
    const done = await unwrap(markGroupAction({ submissionId, questionId, revision, members }));
    const tone = done.clashed + done.gone > 0 ? "warn" : "good";
    setReport({
      text: describeGiven(done),
      tone,
      given: [...(report?.given ?? []), ...done.given],
    });
    // What is left over must not turn the next Enter into another try.
    setChoices(new Map(rows.map((row) => [keyOf(row), false])));
  }

  async function undo(given: Seen): Promise<void> {
    const latest = [...new Map(given.map((seen) => [seen.submissionId, seen])).values()];
    const done = await unwrap(undoGroupMarkAction({ submissionId, questionId, given: latest }));
    setReport({ text: describeUndone(done), tone: done.changedSince > 0 ? "warn" : "neutral" });
  }

  const given = report?.given ?? [];
  return {
    ...{ group, giving, report, chosen: chosen.length, busy: change.isPending },
    error: change.error ?? error,
    rows: rows.toSorted((a, b) => rank(a) - rank(b)),
    tick: (members: Member[], ticked: boolean) =>
      setChoices(new Map([...choices, ...members.map((each) => [keyOf(each), ticked] as const)])),
    give: () => giving && run(() => give(giving.revision)),
    undo: given.length > 0 ? () => run(() => undo(given)) : undefined,
    pullOut: ({ id, pulledOut }: Member) =>
      run(() => unwrap(pullOutAction({ submissionId: id, questionId, pulledOut: !pulledOut }))),
  };
}
