import { notFound, redirect } from "next/navigation";
import { z } from "zod";
import { listAssignments } from "@/lib/assignments/list-assignments";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { currentActor } from "./auth";

export type Props<Name extends string = never> = {
  params: Promise<Record<Name, string>>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
};

/** Runs use cases for a page: a visitor is sent to sign in, and a refusal is "not found". */
export async function load<T>(read: (actor: Actor) => Promise<T>): Promise<T> {
  const actor = await currentActor();
  if (!actor) redirect("/sign-in");
  try {
    return await read(actor);
  } catch (error) {
    if (error instanceof UserError) notFound();
    throw error;
  }
}

export const idOr404 = (value: unknown): string => z.uuid().safeParse(value).data ?? notFound();

export const courseIdOf = async ({ params }: Pick<Props<"courseId">, "params">) =>
  idOr404((await params).courseId);

/** For the tabs that show one assignment: the one in the address, or else the latest. */
export async function chooseAssignment(actor: Actor, props: Props<"courseId">) {
  const assignments = await listAssignments(actor, await courseIdOf(props));
  const { assignment: wanted } = await props.searchParams;
  return { assignments, chosen: assignments.find(({ id }) => id === wanted) ?? assignments.at(-1) };
}
