import { randomUUID } from "node:crypto";
import type { z } from "zod";
import { operator } from "@/lib/auth/actor";
import { saveProfileInput } from "@/lib/profiles/profile-input";
import { saveProfile } from "@/lib/profiles/save-profile";

type Fields = Partial<z.input<typeof saveProfileInput>>;

export const profileFields = (fields: Fields = {}) => ({
  ...{ name: randomUUID(), description: "", packages: [], kernel: null, network: false },
  ...{ cpus: 1, memoryMb: 1024, cellSeconds: 60, notebookSeconds: 200, pool: "default" },
  ...{ restricted: false, courseIds: [], groupIds: [] },
  ...fields,
});

/** A profile, and a way to change some of its fields as an administrator. */
export async function newProfile(fields: Fields = {}) {
  const admin = await operator();
  let saved = profileFields(fields);
  const { profileId: id } = await saveProfile(admin, saveProfileInput.parse(saved));
  async function edit(changes: Fields): Promise<void> {
    saved = { ...saved, ...changes, id };
    await saveProfile(admin, saveProfileInput.parse(saved));
  }
  return { id, name: saved.name, edit };
}
