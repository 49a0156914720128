import { completion, type Received } from "@/testing/language-model";

/** The journeys' model. It gives 4 points for each "bulge" in an answer, and refuses a limerick. */
export function countBulges({ user }: Received) {
  if (user.includes("limerick")) return completion(null, { refusal: "I cannot mark verse." });
  const bulges = user.split("bulge").length - 1;
  const reason = `The <b>mark scheme</b> wants two bulges, and this names ${bulges}.`;
  return completion({ reason, points: 4 * bulges });
}
