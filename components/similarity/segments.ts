import type { Place } from "@/lib/similarity/passages";

export type Segment = { start: number; text: string; passage?: number };

/** A cell's source, cut where passages begin and end. Where they overlap, `current` is on top. */
export function segmentsOf(
  source: string,
  cell: number,
  places: Place[],
  current: number,
): Segment[] {
  const owners = new Int16Array(source.length).fill(-1);
  for (const passage of [...places.keys(), current]) {
    const place = places[passage];
    if (place?.cell !== cell) continue;
    for (const { start, end } of place.spans) owners.fill(passage, start, end);
  }
  const segments: Segment[] = [];
  let start = 0;
  for (let end = 1; end <= source.length; end++) {
    const owner = owners[start] ?? -1;
    if (owners[end] === owner) continue;
    segments.push({ start, text: source.slice(start, end), ...(owner >= 0 && { passage: owner }) });
    start = end;
  }
  return segments;
}
