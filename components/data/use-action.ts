import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { Answer } from "@/app/_server/action";
import { unwrap } from "./api";

/** Calls a server action, and stays pending until the live data on the page has caught up. */
export function useAction<Input, T>(
  action: (input: Input) => Promise<Answer<T>>,
  onDone?: (data: T) => void,
) {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (input: Input) => unwrap(action(input)),
    async onSuccess(data) {
      await client.invalidateQueries({ queryKey: ["live"] });
      onDone?.(data);
    },
  });
}
