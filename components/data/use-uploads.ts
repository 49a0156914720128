import { useMutation } from "@tanstack/react-query";
import { useCallback, useId, useState } from "react";
import type { DroppedFile } from "../ui/dropped-files";
import { apiUrl, RequestFailed } from "./api";

type Uploaded = { id: string; path: string };

const AT_ONCE = 4;

/** XMLHttpRequest, as fetch does not report an upload's progress. */
function send(address: string, { path, file }: DroppedFile, onSent: (bytes: number) => void) {
  return new Promise<Uploaded>((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", apiUrl(`${address}?${new URLSearchParams({ path })}`));
    request.responseType = "json";
    request.upload.onprogress = ({ loaded }) => onSent(loaded);
    request.onerror = () => reject(new Error(`${path} could not be sent. Try again.`));
    request.onload = () => {
      if (request.status === 200) resolve({ id: request.response.id, path });
      else reject(new RequestFailed(request.response?.error));
    };
    request.send(file);
  });
}

async function sendAll(address: string, files: DroppedFile[], onProgress: (share: number) => void) {
  const total = files.reduce((sum, { file }) => sum + file.size, 0);
  const waiting = files.values();
  const uploaded: Uploaded[] = [];
  let sent = 0;
  async function lane() {
    for (const file of waiting) {
      let counted = 0;
      const onSent = (bytes: number) => {
        sent += bytes - counted;
        counted = bytes;
        onProgress(sent / Math.max(total, 1));
      };
      uploaded.push(await send(address, file, onSent));
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, lane));
  return uploaded;
}

export type Uploads = ReturnType<typeof useUploads>;

type Options = {
  /** Each drop replaces the one before. */
  single?: boolean;
  /** Where files go, if not among the course's uploads. */
  address?: string;
  /** Throws for a drop that is not worth sending. */
  vet?: (dropped: DroppedFile[]) => void;
};

/** Collects files over several drops. */
export function useUploads(courseId: string, options: Options = {}) {
  const { single = false, address = `/courses/${courseId}/uploads`, vet } = options;
  const [files, setFiles] = useState<Uploaded[]>([]);
  const [progress, setProgress] = useState(0);
  const [error, setError] = useState<Error | null>(null);
  const sending = useMutation({
    // In turn, or a small drop would end first, and pass for all while a large one is on its way.
    scope: { id: useId() },
    onError: (failure) => setError(failure),
    mutationFn(dropped: DroppedFile[]) {
      if (dropped.length === 0) throw new Error("There are no files in that.");
      vet?.(dropped);
      setProgress(0);
      return sendAll(address, single ? dropped.slice(0, 1) : dropped, setProgress);
    },
    onSuccess(added) {
      const paths = new Set(added.map(({ path }) => path));
      setFiles((held) => [...held.filter(({ path }) => !single && !paths.has(path)), ...added]);
    },
  });
  const { mutate } = sending;
  // Stable, as an effect adds what was dropped on the page.
  const add = useCallback(
    (dropped: DroppedFile[]) => {
      setError(null);
      mutate(dropped);
    },
    [mutate],
  );
  return {
    single,
    files,
    /** Nothing until there is something to import. */
    ids: files.length > 0 && !sending.isPending ? files.map(({ id }) => id) : undefined,
    progress: sending.isPending ? progress : undefined,
    error,
    add,
    forget: (ids: string[]) => setFiles((held) => held.filter(({ id }) => !ids.includes(id))),
    remove: (top: string) =>
      setFiles((held) => held.filter(({ path }) => path.split("/")[0] !== top)),
  };
}
