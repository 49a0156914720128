import { skipToken, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { reviewFilesAction } from "@/app/actions/hand-in";
import type { Whose } from "@/lib/hand-in/access";
import type { HandedIn } from "@/lib/hand-in/hand-in";
import { MAX_HAND_IN_FILES, MAX_HAND_IN_MB } from "@/lib/hand-in/limits";
import { getJson, RequestFailed, unwrap } from "../data/api";
import { useUploads } from "../data/use-uploads";
import { useCourse } from "../shell/course-context";
import type { DroppedFile } from "../ui/dropped-files";
import { ownPath } from "./queries";

function vet(dropped: DroppedFile[]): void {
  if (dropped.length > MAX_HAND_IN_FILES) {
    throw new Error(`That is more than ${MAX_HAND_IN_FILES} files. Zip them first.`);
  }
  if (dropped.reduce((sum, { file }) => sum + file.size, 0) > MAX_HAND_IN_MB * 2 ** 20) {
    throw new Error(`That is over the limit of ${MAX_HAND_IN_MB} MB.`);
  }
}

/** Dropped files, what is amiss with them, and handing them in. */
export function useHandIn(whose: Whose, lastAttempt: number | undefined) {
  const client = useQueryClient();
  const uploads = useUploads(useCourse().id, { address: `${ownPath(whose)}/uploads`, vet });
  const uploadIds = uploads.ids;
  const review = useQuery({
    queryKey: ["review", uploadIds, lastAttempt],
    queryFn: uploadIds ? () => unwrap(reviewFilesAction({ ...whose, uploadIds })) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });
  const sending = useMutation({
    // Not a server action, which would wait behind the page's others while the clock runs.
    mutationFn: (ids: string[]) =>
      getJson<HandedIn>(`${ownPath(whose)}/hand-in?uploads=${ids.join()}`, { method: "PUT" }),
    // If only the reply was lost, asking again gives the first receipt.
    retry: (failures, error) => failures < 2 && error instanceof RequestFailed && error.passing,
    // What was dropped meanwhile has not been handed in.
    onSuccess: (_, ids) => uploads.forget(ids),
    onSettled: () => void client.invalidateQueries({ queryKey: ["live"] }),
  });
  return { uploads, review, sending };
}

export type HandingIn = ReturnType<typeof useHandIn>;
