import type { MoodlePerson } from "./moodle-site";

/** An invented person with a notebook handed in. `Ines Varga` gets `ines@example.edu`. */
export function person(name: string, extra: Partial<MoodlePerson> = {}): MoodlePerson {
  const email = `${name.split(" ")[0]?.toLowerCase()}@example.edu`;
  return { name, email, files: { "hw.ipynb": `work of ${name}` }, ...extra };
}
