import { readAsset } from "./assets";
import { escapeHtml } from "./escape";
import { katexCss } from "./katex-css";

export const DOCUMENT_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; " +
  "base-uri 'none'; form-action 'none'";

const PAGE_CSS =
  "body{margin:0;background:var(--canvas);-webkit-text-size-adjust:100%}" +
  "main{box-sizing:border-box;max-width:72rem;margin:0 auto;padding:clamp(1rem,4vw,2.5rem) clamp(.75rem,3vw,2rem)}" +
  "@page{margin:15mm}@media print{:root{color-scheme:light}body{background:none}main{padding:0}}";

/** `sheets` are named in this folder, besides those that a notebook needs. */
type Style = { sheets: string[]; css?: string };

async function styleSheet(body: string, { sheets, css }: Style): Promise<string> {
  const ours = ["theme", "prose", "output", "colours", "notebook", ...sheets].map(async (name) =>
    // The sheets that notebook.css imports are in this list.
    String(await readAsset(`lib/render/${name}.css`)).replace(/^@import .*\n/gm, ""),
  );
  return [...(await Promise.all([katexCss(body), ...ours])), PAGE_CSS + (css ?? "")].join("\n");
}

/** One page that needs no network and runs no script. */
export async function renderDocument(title: string, body: string, style: Style): Promise<string> {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${DOCUMENT_POLICY}">
<meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${await styleSheet(body, style)}</style>
</head>
<body><main>${body}</main></body>
</html>
`;
}
