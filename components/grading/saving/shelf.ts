import { type Draft, type Drafts, keyOf } from "./drafts";

/**
 * Keeps one person's unsaved edits in the browser, so that closing or reloading the page loses
 * none, and takes up those that an earlier page left. Gives the way to stop.
 */
export function shelveDrafts(drafts: Drafts, storage: Storage, userId: string): () => void {
  const prefix = `markbook draft 1 ${userId} `;
  // Another tab may have shelved a later edit of the same mark, which is not ours to remove.
  const ours = new Map<string, string>();

  function shelve(draft: Draft): void {
    const key = prefix + keyOf(draft.target);
    if (draft.state === "saved") {
      if (storage.getItem(key) === ours.get(key)) storage.removeItem(key);
      return;
    }
    const text = JSON.stringify(draft);
    try {
      storage.setItem(key, text);
      ours.set(key, text);
    } catch {
      // With the storage full the edit is still in the page, which warns before it closes.
    }
  }

  const stop = drafts.subscribe(shelve);
  const keys = Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? "");
  for (const key of keys.filter((each) => each.startsWith(prefix))) {
    const text = storage.getItem(key);
    if (text) drafts.resume(JSON.parse(text));
  }
  return stop;
}
