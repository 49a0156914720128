import type { Role } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";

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

/** For a use case that these rows do not suit, and that says so only after access is granted. */
export const admittedBy = (refusal: RegExp, useCase: UseCase): UseCase => ({
  ...useCase,
  call: (actor) =>
    useCase.call(actor).catch((error) => {
      if (!(error instanceof UserError && refusal.test(error.message))) throw error;
    }),
});
