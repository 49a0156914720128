import { useEffect, useEffectEvent, useSyncExternalStore } from "react";
import { browserStorage } from "../../data/browser-storage";

const SETTING = "markbook keys";
const FIELD = "input:not([type=checkbox]), textarea, select";
/** Also while the next answer or a dialog is on its way, as the key is meant for that. */
const PAUSED = "dialog[open], [role=menu], [data-pauses-keys]";
const REPEATING = ["n", "p", "arrowup", "arrowdown", "pageup", "pagedown"];

let chosen: boolean | undefined;
const listeners = new Set<() => void>();

const areKeysOn = (): boolean =>
  chosen ?? browserStorage("localStorage")?.getItem(SETTING) !== "off";

export function setKeysOn(on: boolean): void {
  chosen = on;
  for (const listener of listeners) listener();
  browserStorage("localStorage")?.setItem(SETTING, on ? "on" : "off");
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useKeysOn = (): boolean => useSyncExternalStore(subscribe, areKeysOn, () => true);

/** Such as `f`, `enter` or `mod+z`. Undefined for a key that is the browser's or a field's. */
function shortcutOf(event: KeyboardEvent): string | undefined {
  const { target, ctrlKey, metaKey, altKey, shiftKey } = event;
  if (!(target instanceof HTMLElement) || altKey || event.isComposing) return undefined;
  const key = event.key.toLowerCase();
  const isModified = ctrlKey || metaKey;
  if (key === "enter" && isModified) return "mod+enter";
  if (target.matches(FIELD)) return key === "escape" ? key : undefined;
  if (isModified) return shiftKey ? undefined : `mod+${key}`;
  if (key === "enter" && target.matches("button, a, summary")) return undefined;
  return areKeysOn() && (!event.repeat || REPEATING.includes(key)) ? key : undefined;
}

/** Each control listens for its own key, so a key works exactly while its control is there. */
export function useShortcuts(actions: Record<string, (() => void) | undefined>, enabled = true) {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const name = event.defaultPrevented ? undefined : shortcutOf(event);
    const action = name !== undefined && Object.hasOwn(actions, name) && actions[name];
    if (!action || document.querySelector(PAUSED)) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    if (!enabled) return;
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [enabled]);
}

export function leaveField(): void {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}
