import { issueToken } from "./scripts";
import type { Site, User } from "./state";

export type NewUser = {
  name: string;
  email?: string;
  section?: string;
  username?: string;
  role?: string;
};

export function groupNamed(site: Site, name: string): number {
  const id = [...site.groups].find(([, held]) => held === name)?.[0] ?? site.nextId();
  site.groups.set(id, name);
  return id;
}

export function addUser(site: Site, given: NewUser): User {
  const { name, email = "", section, role = "student" } = given;
  const id = site.nextId();
  const username = given.username ?? (email.split("@")[0] || `user${id}`);
  const groupIds = section ? [groupNamed(site, section)] : [];
  const password = `tide & pool ${id}`;
  const user = { id, fullname: name, username, email, password, role, active: true, groupIds };
  site.users.set(id, user);
  return user;
}

export function userOf(site: Site, userId: string): User {
  const user = site.users.get(Number(userId));
  if (!user) throw new Error(`The fake Moodle has no user ${userId}.`);
  return user;
}

export const peopleControls = (site: Site) => ({
  enrol: (student: NewUser): string => String(addUser(site, student).id),
  drop(userId: string): void {
    userOf(site, userId).active = false;
  },
  tokenOf: (userId: string): string => issueToken(site, userOf(site, userId)),
  loginOf(userId: string): { username: string; password: string } {
    const { username, password } = userOf(site, userId);
    return { username, password };
  },
  /** Lets its time run out, which Moodle reports differently from a token that it never knew. */
  expire(token: string): void {
    Object.assign(site.tokens.get(token) ?? {}, { expired: true });
  },
});
