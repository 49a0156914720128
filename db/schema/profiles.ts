import { boolean, integer, pgTable, primaryKey, text, unique, uuid } from "drizzle-orm/pg-core";
import { organisations, users } from "./accounts";
import { createdAt, id } from "./columns";
import { courses } from "./courses";

const organisationId = () =>
  uuid()
    .notNull()
    .references(() => organisations.id);

/** People whom an administrator treats alike, whatever their courses. */
export const groups = pgTable(
  "groups",
  { id: id(), organisationId: organisationId(), name: text().notNull(), createdAt: createdAt() },
  (group) => [unique().on(group.organisationId, group.name)],
);

const groupId = () =>
  uuid()
    .notNull()
    .references(() => groups.id, { onDelete: "cascade" });

export const groupMembers = pgTable(
  "group_members",
  {
    groupId: groupId(),
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
  },
  (member) => [primaryKey({ columns: [member.groupId, member.userId] })],
);

/** Where an assignment's notebooks run, with what, and how much they may take. */
export const profiles = pgTable(
  "profiles",
  {
    id: id(),
    organisationId: organisationId(),
    name: text().notNull(),
    description: text().notNull(),
    packages: text().array().notNull(),
    kernel: text(),
    network: boolean().notNull(),
    cpus: integer().notNull(),
    memoryMb: integer().notNull(),
    cellSeconds: integer().notNull(),
    notebookSeconds: integer().notNull(),
    pool: text().notNull(),
    /** A fact of its own, so that deleting a profile's last group does not open it to everybody. */
    restricted: boolean().notNull(),
    createdAt: createdAt(),
  },
  (profile) => [unique().on(profile.organisationId, profile.name)],
);

const profileId = () =>
  uuid()
    .notNull()
    .references(() => profiles.id, { onDelete: "cascade" });

export const profileCourses = pgTable(
  "profile_courses",
  {
    profileId: profileId(),
    courseId: uuid()
      .notNull()
      .references(() => courses.id, { onDelete: "cascade" }),
  },
  (link) => [primaryKey({ columns: [link.profileId, link.courseId] })],
);

export const profileGroups = pgTable(
  "profile_groups",
  { profileId: profileId(), groupId: groupId() },
  (link) => [primaryKey({ columns: [link.profileId, link.groupId] })],
);
