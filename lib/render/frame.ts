import { escapeHtml, fold, placeholder } from "./escape";

const MAX_FRAMED = 8_000_000;

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' data: blob:; " +
  "style-src 'unsafe-inline'; img-src data: blob:; font-src data:; media-src data: blob:; " +
  "form-action 'none'; base-uri 'none'";

// Browsers load a srcdoc frame at once, even a lazy one in a closed `details`, so this waits until
// it is seen. The content gets a second frame inside the first, because only a parent's policy can
// stop a frame from navigating itself to the web.
const LOADER = `new IntersectionObserver((seen, observer) => {
  if (!seen.some((entry) => entry.isIntersecting) || !innerWidth) return;
  observer.disconnect();
  const frame = document.createElement("iframe");
  frame.sandbox = "allow-scripts";
  frame.title = "Output";
  frame.srcdoc = JSON.parse(document.getElementById("content").textContent);
  document.body.replaceChildren(frame);
}).observe(document.body)`;

const STYLE =
  "body{margin:0;font:14px sans-serif;background:#fff;color:#222}p{margin:1em}" +
  "iframe{display:block;border:0;width:100%;height:100vh}";

/** HTML that needs its scripts. They run only once opened, with no origin and no network. */
export function renderFrame(html: string): string {
  if (html.length > MAX_FRAMED) return placeholder("Interactive output too large to show");
  const content = JSON.stringify(html).replaceAll("<", "\\u003c");
  const page =
    `<!doctype html><html lang="en"><meta http-equiv="Content-Security-Policy" content="${POLICY}">` +
    `<title>Interactive output</title><style>${STYLE}</style>` +
    "<p>This page does not run scripts. Open the notebook to see this output.</p>" +
    `<script type="application/json" id="content">${content}</script><script>${LOADER}</script>`;
  return fold(
    "Run interactive output (offline)",
    `<iframe class="nb-frame" title="Interactive output" sandbox="allow-scripts" loading="lazy" srcdoc="${escapeHtml(page)}"></iframe>`,
  );
}
