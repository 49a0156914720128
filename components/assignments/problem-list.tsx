import { describeProblem, isBlocking, placeOf, type SourceProblem } from "@/lib/dialects/problems";
import { Badge } from "../ui/badge";

export const ProblemList = ({ problems }: { problems: SourceProblem[] }) => (
  <ul aria-label="Problems in the source" className="space-y-1.5 empty:hidden">
    {[...new Map(problems.map((problem) => [describeProblem(problem), problem]))].map(
      ([key, problem]) => (
        <li key={key} className="flex gap-2">
          <Badge tone={isBlocking(problem) ? "bad" : "warn"}>
            {isBlocking(problem) ? "Error" : "Warning"}
          </Badge>
          <span className="min-w-0 wrap-anywhere">
            {placeOf(problem) && <span className="text-muted">{placeOf(problem)}: </span>}
            {problem.message}
          </span>
        </li>
      ),
    )}
  </ul>
);
