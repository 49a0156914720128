import { readAsset } from "./assets";
import { escapeHtml } from "./escape";
import { renderFeedback } from "./feedback";
import { katexCss } from "./katex-css";
import type { Feedback } from "./types";

const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; " +
  "base-uri 'none'; form-action 'none'";

const PAGE_CSS =
  "body{margin:0;background:var(--canvas);-webkit-text-size-adjust:100%}" +
  "main{box-sizing:border-box;max-width:72rem;margin:0 auto;padding:clamp(1rem,4vw,2.5rem) clamp(.75rem,3vw,2rem)}" +
  "@page{margin:15mm}@media print{:root{color-scheme:light}body{background:none}main{padding:0}}";

async function styleSheet(body: string): Promise<string> {
  const ours = ["theme", "prose", "output", "colours", "notebook", "feedback"].map(async (name) =>
    // The sheets that notebook.css imports are in this list.
    String(await readAsset(`lib/render/${name}.css`)).replace(/^@import .*\n/gm, ""),
  );
  return [...(await Promise.all([katexCss(body), ...ours])), PAGE_CSS].join("\n");
}

/** The feedback page as one document that needs no network and runs no script. */
export async function renderFeedbackFile(feedback: Feedback): Promise<string> {
  const body = renderFeedback(feedback);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(`${feedback.assignment}: feedback for ${feedback.student}`)}</title>
<style>${await styleSheet(body)}</style>
</head>
<body><main>${body}</main></body>
</html>
`;
}
