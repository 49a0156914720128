import type { Role } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";

export type Ids = Record<
  `${"course" | "assignment" | "submission" | "enrolment" | "upload"}Id`,
  string
>;

export type UseCase = { name: string; least: Role; call: (actor: Actor) => Promise<unknown> };

const caseFor =
  (least: Role) =>
  <Rest extends unknown[]>(
    run: (actor: Actor, ...rest: Rest) => Promise<unknown>,
    ...rest: NoInfer<Rest>
  ): UseCase => ({
    name: run.name,
    least,
    call: (actor) => run(actor, ...rest),
  });

export const own = caseFor("student");
export const marker = caseFor("marker");
export const instructor = caseFor("instructor");
