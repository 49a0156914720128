import { useSearchParams } from "next/navigation";
import { useEffect, useState } from "react";
import type { Pile } from "@/lib/grading/get-scripts";
import { browserStorage } from "../data/browser-storage";
import type { PileFilter } from "../shell/links";
import { isInScope, isUnmarked, type Scope } from "./scripts";

/** Where the marker is. It is kept in the address, so it survives a reload and can be sent. */
export type Place = Scope & {
  submission?: string;
  /** By student, the question that the keys act on. */
  at?: string;
  /** By question, the whole notebook in place of the answer. */
  whole?: "1";
  diff?: "1";
};

const FILTERS: PileFilter[] = ["mine", "failed", "flagged", "regrades"];
const EXITS = "a[href]:not([download]), select[aria-label=Assignment]";
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

function readPlace(query: URLSearchParams, { questions }: Pile): Place {
  const asked = (name: string) => questions.find(({ id }) => id === query.get(name))?.id;
  const flag = (name: string) => (query.get(name) === "1" ? "1" : undefined);
  return {
    submission: UUID.exec(query.get("submission") ?? "")?.[0],
    question: asked("question"),
    only: FILTERS.find((filter) => filter === query.get("only")),
    at: asked("at"),
    whole: flag("whole"),
    diff: flag("diff"),
  };
}

/** A marker who comes back from another page goes on with their question, if it is unfinished. */
function resumed(asked: Place, last: string | null | undefined, pile: Pile): Place {
  if (!last || asked.submission || asked.question || asked.only) return asked;
  const { question, only, diff } = readPlace(new URLSearchParams(last), pile);
  const scope = { question, only: only === "mine" ? only : undefined };
  const isOpen = pile.scripts.some((each) => isInScope(each, scope) && isUnmarked(each, scope));
  return isOpen ? { ...scope, diff } : asked;
}

/** Undefined until the browser has the page, as the server cannot know where the marker was. */
export function useFirstPlace(assignmentId: string, pile: Pile): Place | undefined {
  const query = useSearchParams();
  const [first, setFirst] = useState<Place>();
  useEffect(() => {
    if (first) return;
    const last = browserStorage("sessionStorage")?.getItem(`markbook place ${assignmentId}`);
    setFirst(resumed(readPlace(query, pile), last, pile));
  }, [first, query, pile, assignmentId]);
  return first;
}

/** From following a link until the next key or click. Writing the address would cancel the link. */
export function useIsLeaving(): boolean {
  const [isLeaving, setLeaving] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const note = ({ type, target }: Event) =>
      setLeaving(type !== "keydown" && target instanceof Element && target.closest(EXITS) !== null);
    for (const type of ["click", "change", "keydown"]) {
      addEventListener(type, note, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return isLeaving;
}

export function usePlace(assignmentId: string, first: Place, isLeaving: boolean) {
  const [place, setPlace] = useState(first);
  const given = Object.entries({ assignment: assignmentId, ...place });
  const query = `${new URLSearchParams(given.flatMap(([name, value]) => (value ? [[name, value]] : [])))}`;
  useEffect(() => {
    if (!isLeaving) history.replaceState(null, "", `?${query}`);
    browserStorage("sessionStorage")?.setItem(`markbook place ${assignmentId}`, query);
  }, [assignmentId, query, isLeaving]);
  const [move] = useState(() => (change: Place) => setPlace((last) => ({ ...last, ...change })));
  return [place, move] as const;
}
