import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { Answer } from "@/app/_server/action";
import { unwrap } from "../data/api";
import { COMMENTS_KEY } from "./queries";

/** A change to the bank, after which only the bank needs fetching again. */
export function useBankAction<Input, T>(action: (input: Input) => Promise<Answer<T>>) {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (input: Input) => unwrap(action(input)),
    onSettled: () => client.invalidateQueries({ queryKey: COMMENTS_KEY }),
  });
}
