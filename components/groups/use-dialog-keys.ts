import { useEffect, useRef } from "react";

/**
 * Gives a ref for a dialog's main button, which takes the focus. Enter on a tick box presses it,
 * and the up and down arrows go through the members.
 */
export function useDialogKeys() {
  const main = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const dialog = main.current?.closest("dialog");
    main.current?.focus();
    function onKey(event: KeyboardEvent): void {
      const { key, target } = event;
      if (!(target instanceof HTMLElement) || !target.matches("input, button")) return;
      // A held key would give the mark and close the report of it.
      if (key === "Enter" && event.repeat) event.preventDefault();
      else if (key === "Enter" && target.matches("input")) {
        event.preventDefault();
        main.current?.focus();
        main.current?.click();
      } else if (key === "ArrowDown" || key === "ArrowUp") {
        event.preventDefault();
        const rows = [...(dialog?.querySelectorAll("[data-member]") ?? [])];
        const at = rows.findIndex((row) => row.contains(target));
        const next = key === "ArrowDown" ? rows[at + 1] : rows[(at < 0 ? rows.length : at) - 1];
        (next?.querySelector<HTMLElement>("input, button") ?? main.current)?.focus();
        next?.scrollIntoView({ block: "nearest" });
      }
    }
    dialog?.addEventListener("keydown", onKey);
    return () => dialog?.removeEventListener("keydown", onKey);
  }, []);
  return main;
}
