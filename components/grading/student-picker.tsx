import { useMemo, useState } from "react";
import type { Script } from "@/lib/grading/get-scripts";
import { SHORT_LIST } from "../ui/long-table";

type Props = { scripts: Script[]; script: Script; onShow: (submissionId: string) => void };

const optionOf = ({ id, name, marked }: Script) => (
  <option key={id} value={id}>
    {marked ? `${name} ✓` : name}
  </option>
);

/** The browser's own list, which scrolls and searches well. A long one is filled when it is used. */
export function StudentPicker({ scripts, script, onShow }: Props) {
  const [used, setUsed] = useState(false);
  const isFilled = used || scripts.length <= SHORT_LIST;
  const all = useMemo(() => isFilled && scripts.map(optionOf), [isFilled, scripts]);
  return (
    <select
      aria-label="Student"
      className="control w-0 flex-1 font-medium sm:w-56 sm:flex-none"
      value={script.id}
      onFocus={() => setUsed(true)}
      onPointerEnter={() => setUsed(true)}
      onChange={({ target }) => onShow(target.value)}
    >
      {all || [optionOf(script)]}
    </select>
  );
}
