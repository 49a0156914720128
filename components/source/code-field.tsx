import { type KeyboardEvent, useEffect, useId, useRef } from "react";
import { indenting } from "./indenting";

type Props = {
  label: string;
  value: string;
  readOnly: boolean;
  onChange: (text: string) => void;
  onSave: () => void;
};

function indent(field: HTMLTextAreaElement, outwards: boolean): void {
  const { value, selectionStart, selectionEnd } = field;
  const { start, end, text, selected } = indenting(value, selectionStart, selectionEnd, outwards);
  if (text === value.slice(start, end)) return;
  field.setSelectionRange(start, end);
  // Nothing else keeps the browser's undo history.
  document.execCommand("insertText", false, text);
  field.setSelectionRange(...selected);
}

/** Tab indents only once somebody is working in the field, so passing through it is no trap. */
export function CodeField({ label, value, readOnly, onChange, onSave }: Props) {
  const hintId = useId();
  const field = useRef<HTMLTextAreaElement>(null);
  const holdsTab = useRef(false);
  useEffect(() => {
    field.current?.focus();
    holdsTab.current = true;
  }, []);

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (key === "Enter" && (ctrlKey || metaKey)) {
      event.preventDefault();
      onSave();
    } else if (key === "Tab") {
      if (!holdsTab.current || readOnly || ctrlKey || metaKey || altKey) return;
      event.preventDefault();
      indent(event.currentTarget, shiftKey);
    } else if (key !== "Shift") holdsTab.current = key !== "Escape";
  }

  return (
    <>
      <textarea
        ref={field}
        aria-label={label}
        aria-describedby={hintId}
        className="control h-auto w-full px-3 py-2 font-mono text-[0.8125rem] leading-normal [font-variant-ligatures:none] [tab-size:4] field-sizing-content min-h-20"
        rows={value.split("\n").length + 1}
        spellCheck={false}
        autoCapitalize="off"
        autoCorrect="off"
        value={value}
        readOnly={readOnly}
        onChange={({ target }) => onChange(target.value)}
        onKeyDown={onKeyDown}
        onPointerDown={() => {
          holdsTab.current = true;
        }}
        onBlur={() => {
          holdsTab.current = false;
        }}
      />
      <p id={hintId} className="text-xs text-muted">
        Tab indents. Press Esc and then Tab to leave the field. Ctrl+Enter saves.
      </p>
    </>
  );
}
