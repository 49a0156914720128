import type { MarkerFigures, QuestionInsight } from "@/lib/insight/get-question-insight";
import { FEWEST_TO_COMPARE } from "@/lib/insight/markers";
import { formatPoints } from "@/lib/marks/arithmetic";
import { plural } from "@/lib/text/words";
import { Notice } from "../ui/notice";
import { Table } from "../ui/table";
import { percent } from "./figures";
import { type Filtering, toggleOf } from "./filter";

const COLUMNS = ["Marks given", "Mean", "Spread (SD)", "Their students elsewhere"];

function noteOn({ name, difference }: MarkerFigures): string | undefined {
  if (!difference) return undefined;
  const caveat =
    difference.remains === null
      ? "They may simply have had different students."
      : difference.remains
        ? "Their students' marks on other questions do not account for it, though they may still have had different answers."
        : "It could come from having had different students, going by those students' marks on other questions.";
  return `The marks given by ${name} are ${difference.direction} than other markers', by more than chance would give. ${caveat} Read a few from each before changing anything.`;
}

const points = (value: number | null) => (value === null ? "–" : formatPoints(value));

function Row({ marker, ...filtering }: Filtering & { marker: MarkerFigures }) {
  const figuresOf = ({ count, mean, spread, rest }: MarkerFigures["others"]) => [
    `${count}`,
    points(mean),
    points(spread),
    percent(rest),
  ];
  const [own, others] = [figuresOf(marker), figuresOf(marker.others)];
  return (
    <tr className="has-aria-pressed:bg-accent-soft!">
      <th scope="row">
        <button
          type="button"
          className="link min-h-6 whitespace-nowrap aria-pressed:font-semibold"
          {...toggleOf(filtering, { by: "marker", id: marker.id })}
        >
          {marker.name}
        </button>
      </th>
      {COLUMNS.map((column, at) => (
        <td key={column} className="whitespace-nowrap tabular-nums">
          <span className="inline-block min-w-9">{own[at]}</span>
          {marker.others.count > 0 && (
            <span className="ml-1.5 text-xs text-muted">others {others[at]}</span>
          )}
        </td>
      ))}
    </tr>
  );
}

export function MarkersPanel({
  question,
  ...filtering
}: Filtering & { question: QuestionInsight }) {
  const { markers, answers } = question;
  const notes = markers.flatMap((marker) => noteOn(marker) ?? []);
  const unknown = answers.filter(({ byHand, markerId }) => byHand && !markerId).length;
  const canCompare = markers.some(
    ({ count, others }) => Math.min(count, others.count) >= FEWEST_TO_COMPARE,
  );
  const head = (
    <>
      <th scope="col">Marker</th>
      {COLUMNS.map((column) => (
        <th key={column} scope="col">
          {column}
        </th>
      ))}
    </>
  );
  return (
    <div className="flex flex-col gap-2">
      <Table label="Markers" head={head}>
        {markers.map((marker) => (
          <Row key={marker.id} marker={marker} {...filtering} />
        ))}
      </Table>
      {notes.map((note) => (
        <Notice key={note} tone="accent">
          {note}
        </Notice>
      ))}
      <p className="text-xs text-muted">
        {markers.length > 1 && !canCompare && "There are too few marks to compare markers. "}
        {canCompare && notes.length === 0 && "No difference here is more than chance could give. "}
        “Elsewhere” is the share of the points that a marker's students earned on other questions.
        {unknown > 0 && ` No marker is recorded for ${plural(unknown, "mark")}.`}
      </p>
    </div>
  );
}
