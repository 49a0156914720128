import { Keyboard } from "lucide-react";
import { useState } from "react";
import { Button, Key } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { Checkbox } from "../../ui/field";
import { setKeysOn, useKeysOn, useShortcuts } from "./use-shortcuts";

const KEYS: Record<string, [keys: string, action: string][]> = {
  Mark: [
    ["1 … 9, 0", "Tick a rubric item. With no rubric, type the points."],
    ["F, Z", "Full marks, zero"],
    ["M", "Type the points"],
    ["A", "Adjust the rubric's points"],
    ["R, E", "Add a rubric item, edit the rubric"],
    ["C", "Comment on the question"],
    ["L", "Comment on a cell or line"],
    ["!", "Flag for a second look"],
    ["G", "Give the mark to the answer's group"],
    ["V", "Accept the model's suggestion"],
    ["O", "Answer a regrade request"],
    ["Ctrl Z", "Undo"],
  ],
  Move: [
    ["Enter", "Go on to what is unmarked"],
    ["U", "Next unmarked submission"],
    ["Ctrl Enter", "The same, from any field"],
    ["N, P", "Next, previous submission"],
    ["J, K", "Next, previous question"],
    ["S", "Go to a mark that is not saved"],
    ["Esc", "Leave the field"],
  ],
  See: [
    ["↑, ↓", "Scroll the submission"],
    ["Q", "By question or by student"],
    ["W", "The whole submission"],
    ["D", "Changes from the starter code"],
    ["H", "History"],
  ],
  "In a clash": [["Y, T, B", "Keep yours, take theirs, keep both comments"]],
};

const KeyTable = ({ title }: { title: string }) => (
  <table className="w-full">
    <caption className="pb-1 text-left font-semibold">{title}</caption>
    <tbody>
      {KEYS[title]?.map(([keys, action]) => (
        <tr key={keys}>
          <th scope="row" className="w-28 py-0.5 text-left align-top font-normal">
            {keys.split(", ").map((key) => (
              <kbd key={key} className="mr-1 rounded-sm border px-1.5 font-sans text-xs">
                {key}
              </kbd>
            ))}
          </th>
          <td className="py-0.5">{action}</td>
        </tr>
      ))}
    </tbody>
  </table>
);

export function KeysHelp() {
  const [open, setOpen] = useState(false);
  const on = useKeysOn();
  useShortcuts({ "?": () => setOpen(true) });
  const toggle = (
    <Checkbox
      label="Use single keys in this browser"
      className="mr-auto"
      checked={on}
      onChange={({ target }) => setKeysOn(target.checked)}
    />
  );
  return (
    <>
      <Button
        variant="quiet"
        size="small"
        icon={Keyboard}
        aria-label="Keys"
        aria-keyshortcuts="?"
        className="px-1.5! max-sm:hidden"
        onClick={() => setOpen(true)}
      >
        <Key>?</Key>
      </Button>
      {open && (
        <Dialog title="Keys" wide footer={toggle} onClose={() => setOpen(false)}>
          <div className="grid items-start gap-x-8 gap-y-4 md:grid-cols-2">
            <div className="flex flex-col gap-4">
              <KeyTable title="Mark" />
              <KeyTable title="In a clash" />
            </div>
            <div className="flex flex-col gap-4">
              <KeyTable title="Move" />
              <KeyTable title="See" />
            </div>
          </div>
        </Dialog>
      )}
    </>
  );
}
