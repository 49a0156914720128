import { useState } from "react";
import type { SourcePreview } from "@/lib/sources/get-source";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Table } from "../ui/table";

const SHOWN_AT_FIRST = 50;

function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function SupportFiles({ preview: { support, leaks } }: { preview: SourcePreview }) {
  const [isWhole, setWhole] = useState(false);
  const leaking = new Set(leaks.map(({ file }) => file));
  const rows = support.filter(
    ({ path, isReleased }, at) =>
      isWhole || at < SHOWN_AT_FIRST || !isReleased || leaking.has(path),
  );
  const head = (
    <>
      <th>File</th>
      <th className="number">Size</th>
      <th className="w-1/2">In the release</th>
    </>
  );
  return (
    <div id="other-files" className="flex flex-col gap-2">
      <h2 className="text-base font-semibold">Other files</h2>
      {support.length === 0 ? (
        <p className="text-muted">The source has no other files.</p>
      ) : (
        <Table label="Other files" head={head}>
          {rows.map(({ path, size, isReleased, unsearched }) => (
            <tr key={path}>
              <th className="wrap-anywhere">{path}</th>
              <td className="number">{formatSize(size)}</td>
              <td>
                <span className="flex flex-wrap items-center gap-x-2 gap-y-1 text-muted">
                  <Badge tone={isReleased ? "good" : "neutral"}>
                    {isReleased ? "Released" : "Withheld"}
                  </Badge>
                  {leaking.has(path) && <Badge tone="warn">See the leak check</Badge>}
                  {unsearched && `Not searched: ${unsearched}`}
                </span>
              </td>
            </tr>
          ))}
        </Table>
      )}
      {rows.length < support.length && (
        <Button className="self-start" onClick={() => setWhole(true)}>
          Show all {support.length} files
        </Button>
      )}
    </div>
  );
}
