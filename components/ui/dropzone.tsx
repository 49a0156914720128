import clsx from "clsx";
import { File, Folder, Upload, X } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { plural } from "@/lib/text/words";
import type { Uploads } from "../data/use-uploads";
import { Button } from "./button";
import { type DroppedFile, fromPicker } from "./dropped-files";
import { ErrorNotice } from "./notice";
import { ProgressBar } from "./progress";
import { useFileDrop } from "./use-file-drop";

type PickerProps = { label: string; folder?: boolean; onFiles: (files: DroppedFile[]) => void };

function Picker({ label, folder, onFiles }: PickerProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button onClick={() => input.current?.click()}>{label}</Button>
      <input
        ref={input}
        type="file"
        hidden
        multiple
        {...(folder && { webkitdirectory: "" })}
        onChange={({ target }) => {
          if (target.files?.length) onFiles(fromPicker(target.files));
          target.value = "";
        }}
      />
    </>
  );
}

function Held({ uploads }: { uploads: Uploads }) {
  const tops = [...Map.groupBy(uploads.files, ({ path }) => path.split("/")[0] ?? "")];
  return (
    <ul
      aria-label="Uploaded"
      className="flex max-h-24 flex-wrap gap-1.5 overflow-auto empty:hidden"
    >
      {tops.map(([top, files]) => {
        const isFolder = files[0]?.path !== top;
        const Icon = isFolder ? Folder : File;
        return (
          <li key={top} className="flex max-w-full items-center gap-1.5 rounded-md bg-sunken pl-2">
            <Icon size={14} className="shrink-0 text-muted" />
            <span className="truncate">{top}</span>
            {isFolder && (
              <span className="shrink-0 text-muted">{plural(files.length, "file")}</span>
            )}
            <Button
              variant="quiet"
              size="small"
              icon={X}
              aria-label={`Remove ${top}`}
              onClick={() => uploads.remove(top)}
            />
          </li>
        );
      })}
    </ul>
  );
}

type Props = { uploads: Uploads; folders?: boolean; children: ReactNode };

export function Dropzone({ uploads, folders, children }: Props) {
  const { over, handlers } = useFileDrop(uploads.add);
  const more = uploads.single
    ? "Drop another file to use that instead."
    : "Drop more files here, if there are any.";
  const roomy = uploads.files.length === 0;
  return (
    <>
      <div
        {...handlers}
        className={clsx(
          "flex items-center gap-3 rounded-lg border border-dashed px-4",
          roomy ? "flex-col py-8 text-center" : "flex-wrap justify-between py-2.5",
          over ? "border-accent bg-accent-soft" : "border-line-strong",
        )}
      >
        {roomy && <Upload size={22} className="text-muted" />}
        <p className="max-w-md text-muted">{roomy ? children : more}</p>
        <div className="flex gap-2">
          <Picker label="Choose files" onFiles={uploads.add} />
          {folders && <Picker label="Choose a folder" folder onFiles={uploads.add} />}
        </div>
      </div>
      {uploads.progress !== undefined && <ProgressBar label="Uploading" share={uploads.progress} />}
      <Held uploads={uploads} />
      <ErrorNotice error={uploads.error} />
    </>
  );
}
