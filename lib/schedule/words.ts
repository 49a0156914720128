import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import type { Step, Wait } from "./types";

type Setting = { quiz: object | null; lms: { name: string } | null };

export function stepName(step: Step, { quiz, lms }: Setting): string {
  const there = lms?.name ?? "the LMS";
  return {
    publish: quiz ? "Open the quiz" : "Publish",
    sync: `Read dates from ${there}`,
    hand_in: "Hand in saved answers",
    fetch: `Fetch work from ${there}`,
    autograde: "Autograde",
    feedback: "Release feedback",
    post: `Post grades to ${there}`,
    solutions: "Release solutions",
  }[step];
}

export function describeWait({ reason, count, until }: Wait, timeZone: string): string {
  const at = until === undefined ? "" : formatInstant(new Date(until).toISOString(), timeZone);
  const [students, work] = [plural(count ?? 0, "student"), plural(count ?? 0, "submission")];
  const whose = count === undefined ? "" : ` for ${students}`;
  return {
    no_opening: "No opening time is set.",
    no_deadline: "No due time is set.",
    no_cutoff: "No cut-off is set, so students can answer until the quiz is closed.",
    no_work: "No work has come in from those whose deadline has passed.",
    no_lms: "The assignment is not linked to one in Moodle or Canvas.",
    opening: `At the opening time, ${at}.`,
    deadline: `After the deadline${whose}, ${at}.`,
    cutoff: `After the cut-off${whose}, ${at}.`,
    poll: `Next look for new work, ${at}.`,
    sync: "Each time that the dates have been read.",
    share: `Once ${count}% of the class is past its deadline${at ? `, ${at}` : ", which no dates provide for"}.`,
    answering: `${students} can still answer${at ? `, until ${at}` : ". Set a cut-off, or close the quiz"}.`,
    collection: "Waiting for dates and work to be collected.",
    not_run: `${work} not autograded.`,
    running: `${work} being autograded.`,
    failed_runs: `${work} could not be run.`,
    unreadable: `${work} could not be read, and so must be marked by hand.`,
    unmarked: `${work} to mark.`,
    flagged: `${work} flagged.`,
    proposal: "A change to the source is waiting to be applied or discarded.",
    quiet: `At ${at}, if no mark changes before then.`,
    drafts: `Only a draft has come from ${students}. The schedule posts a draft's grade only after its cut-off, but you can post it by hand.`,
    anonymous: "Marking is anonymous, and the LMS would show each name beside its grade.",
    hidden: "Feedback was hidden by hand.",
    key: "A quiz's solutions wait for its feedback.",
    key_shown: "Students have been shown the key, so only you can open it again.",
    withdrawn: `The grade posted for ${students} no longer stands. It stays in the LMS until there is a new one, or until Post grades takes it back.`,
  }[reason];
}
