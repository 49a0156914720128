import { z } from "zod";
import { parseJson } from "@/lib/integrations/language-model/read-completion";
import { formatPoints, refusePoints } from "@/lib/marks/arithmetic";
import { EMPTY_RUBRIC, liveItems, type Rubric, scoreTicks } from "@/lib/marks/rubric";
import type { Advice } from "./types";

export type Scale = { max: number; rubric?: Rubric; auto: number | null };

/**
 * The items that the model may choose, which it knows by their place from 1. Extra credit would
 * pass the maximum, and items that add to the automatic mark mean nothing without one.
 */
export const offeredItems = ({ rubric = EMPTY_RUBRIC, auto }: Scale) =>
  rubric.start === "auto" && auto === null ? [] : liveItems(rubric).filter(({ extra }) => !extra);

/** Limits are left to `readReply`, as not every endpoint takes them in a schema. */
export function replySchema(scale: Scale) {
  const numbers = offeredItems(scale).map((_, at) => at + 1);
  const items = { type: "array", items: { type: "integer", enum: numbers } };
  // The reason is first, so that the model has written it before it chooses.
  const properties = {
    reason: { type: "string" },
    ...(numbers.length > 0 && { items }),
    points: { type: "number" },
  };
  const required = Object.keys(properties);
  return { type: "object", properties, required, additionalProperties: false };
}

const shape = z.object({
  reason: z.string().trim().min(1),
  items: z.array(z.int()).default([]),
  points: z.number(),
});

type Read =
  | Pick<Advice, "mark" | "points" | "reason">
  | { fault: { cause: "malformed" | "out_of_range"; message: string } };

/** Nothing is clamped or guessed: a reply that breaks the rules suggests nothing. */
export function readReply(content: string, scale: Scale): Read {
  const { max, rubric = EMPTY_RUBRIC, auto } = scale;
  const json = parseJson(content);
  const { data: reply, error } = shape.safeParse(json);
  if (!reply) {
    const field = error.issues[0]?.path[0];
    const message = field
      ? `The reply has no usable "${String(field)}".`
      : "The reply is not a JSON object.";
    return { fault: { cause: "malformed", message } };
  }
  const outOfRange = (message: string): Read => ({ fault: { cause: "out_of_range", message } });
  if (refusePoints(reply.points, max)) {
    return outOfRange(`The model gave ${reply.points} points out of ${formatPoints(max)}.`);
  }
  const offered = offeredItems(scale);
  const stray = reply.items.find((number) => !offered[number - 1]);
  if (stray !== undefined) {
    return outOfRange(`The model chose item ${stray}, which is not in this question's rubric.`);
  }
  const { reason } = reply;
  const itemIds = offered.filter((_, at) => reply.items.includes(at + 1)).map(({ id }) => id);
  const ticks = { itemIds, adjustment: null };
  const derived = scoreTicks(rubric, ticks, max, auto);
  if (derived !== null) return { reason, points: derived, mark: { points: null, ticks } };
  const points = reply.points === max ? max : Math.min(Number(formatPoints(reply.points)) + 0, max);
  return { reason, points, mark: { points, ticks: null } };
}
