import { boolean, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { createdAt, id, instant } from "./columns";

export const organisations = pgTable("organisations", {
  id: id(),
  name: text().notNull(),
  createdAt: createdAt(),
});

export const users = pgTable("users", {
  id: id(),
  organisationId: uuid()
    .notNull()
    .references(() => organisations.id),
  /** An email address or a username, in lower case. */
  login: text().notNull().unique(),
  name: text().notNull(),
  passwordHash: text(),
  isAdmin: boolean().notNull().default(false),
  createdAt: createdAt(),
});

export const signInLinks = pgTable("sign_in_links", {
  tokenHash: text().primaryKey(),
  userId: uuid()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" }),
  expiresAt: instant().notNull(),
});
