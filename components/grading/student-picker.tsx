import { useMemo, useState } from "react";
import type { Script } from "@/lib/grading/get-scripts";
import { SHORT_LIST } from "../ui/long-table";
import { Picker } from "./picker";
import { isInScope, isUnmarked, type Scope } from "./scripts";

type Props = Scope & { scripts: Script[]; script?: Script; onShow: (id: string) => void };

const optionOf = (script: Script, scope: Scope) => (
  <option key={script.id} value={script.id}>
    {isUnmarked(script, scope) ? script.name : `${script.name} ✓`}
  </option>
);

/** The browser's own list, which scrolls and searches well. A long one is filled when it is used. */
export function StudentPicker({ scripts, script, question, only, onShow }: Props) {
  const [used, setUsed] = useState(false);
  const isFilled = used || scripts.length <= SHORT_LIST;
  const scope = useMemo(() => ({ question, only }), [question, only]);
  const all = useMemo(
    () =>
      isFilled && scripts.flatMap((each) => (isInScope(each, scope) ? optionOf(each, scope) : [])),
    [isFilled, scripts, scope],
  );
  const isListed = script && all && isInScope(script, scope);
  return (
    <Picker
      aria-label="Student"
      className="w-0 flex-1 sm:w-48 sm:flex-none"
      value={script?.id ?? ""}
      onFocus={() => setUsed(true)}
      onPointerEnter={() => setUsed(true)}
      onPick={onShow}
    >
      {!isListed && (script ? optionOf(script, { question }) : <option value="" />)}
      {all}
    </Picker>
  );
}
