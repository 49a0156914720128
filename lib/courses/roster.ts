import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { alphabetical, only, slices } from "@/db/rows";
import { courses, enrolments, type Role } from "@/db/schema";
import type { Enrolment } from "@/lib/auth/access";

const KEYS = ["email", "username", "studentNumber"] as const;

export type Identity = Partial<Record<(typeof KEYS)[number], string | null>>;
export type Details = Identity & { name?: string | null; section?: string | null };

export const BY_NAME = [alphabetical(enrolments.name), enrolments.email, enrolments.id];

export const isAnonymous = (person: Identity): boolean => KEYS.every((key) => !person[key]);

export type Roster = Awaited<ReturnType<typeof openRoster>>;

/** A course's people, for an import to match against. Imports into one course take turns. */
export async function openRoster(tx: Transaction, courseId: string) {
  await tx.select().from(courses).where(eq(courses.id, courseId)).for("no key update");
  const people = new Map<string, Enrolment>();
  const holders = new Map<string, Set<string>>();
  const labelsOf = (person: Identity) =>
    KEYS.flatMap((key) => (person[key] ? [`${key} ${person[key].toLowerCase()}`] : []));

  function remember(person: Enrolment): Enrolment {
    for (const label of labelsOf(people.get(person.id) ?? {}))
      holders.get(label)?.delete(person.id);
    for (const label of labelsOf(person)) {
      holders.set(label, (holders.get(label) ?? new Set<string>()).add(person.id));
    }
    people.set(person.id, person);
    return person;
  }

  const stored = await tx.select().from(enrolments).where(eq(enrolments.courseId, courseId));
  for (const person of stored) remember(person);

  /** Everyone who has one of these identities, in any case. More than one is a clash. */
  function find(identity: Identity): Enrolment[] {
    const ids = new Set(labelsOf(identity).flatMap((label) => [...(holders.get(label) ?? [])]));
    return [...ids].flatMap((id) => people.get(id) ?? []);
  }

  const unsaved: Enrolment[] = [];

  /** They can be found at once, but have no row until `save`: a class goes in as one insert. */
  function stage(
    details: Details & { enrolledAt?: Date | null },
    role: Role = "student",
  ): Enrolment {
    const { email = null, username = null, studentNumber = null, section = null } = details;
    const name = details.name || username || email || studentNumber || "Unnamed";
    const given = { courseId, role, name, email, username, studentNumber, section };
    const person = {
      ...given,
      id: randomUUID(),
      userId: null,
      enrolledAt: details.enrolledAt ?? null,
      droppedAt: null,
      createdAt: new Date(),
    };
    unsaved.push(person);
    return remember(person);
  }

  async function save(): Promise<void> {
    for (const slice of slices(unsaved.splice(0))) await tx.insert(enrolments).values(slice);
  }

  async function add(details: Details, role?: Role): Promise<Enrolment> {
    const person = stage(details, role);
    await save();
    return person;
  }

  /** Sets the details that are given, and says whether any differed. None is ever blanked. */
  async function update(person: Enrolment, details: Details): Promise<boolean> {
    const changes = ([...KEYS, "name", "section"] as const)
      .filter((key) => details[key] && details[key] !== person[key])
      .map((key) => [key, details[key]]);
    if (changes.length === 0) return false;
    await save();
    const change = tx.update(enrolments).set(Object.fromEntries(changes));
    remember(only(await change.where(eq(enrolments.id, person.id)).returning()));
    return true;
  }

  return { stored, find, stage, save, add, update, get: (id: string) => people.get(id) };
}

/** What `details` would add to a person without replacing anything that the roster says. */
export function missingDetails(person: Enrolment, details: Details): Details {
  const standIn = isAnonymous(person) || KEYS.some((key) => person[key] === person.name);
  const gaps = KEYS.filter((key) => !person[key]).map((key) => [key, details[key]]);
  return { ...Object.fromEntries(gaps), name: standIn ? details.name : null };
}
