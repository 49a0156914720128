import { useRouter } from "next/navigation";
import type { Answer } from "@/app/_server/action";
import { useAction } from "../data/use-action";

/** Calls a dialog's action, then closes it and reads the page again. */
export function useSave<Input, T>(action: (input: Input) => Promise<Answer<T>>, close: () => void) {
  const router = useRouter();
  return useAction(action, () => {
    router.refresh();
    close();
  });
}

export const linesOf = (text: string): string[] =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
