const CODE_END = "</code></pre>";
const OUTPUTS = '<div class="nb-outputs">';

/** A rendered code cell as two, so that something can go between the code and its outputs. */
export function splitAtOutputs(html: string): [code: string, outputs?: string] {
  const [opening] = /^<div class="nb-cell" data-role="\w+">/.exec(html) ?? [];
  // Code is escaped, so the first such end in a cell that starts with code is its own.
  const end = html.indexOf(CODE_END) + CODE_END.length;
  const startsWithCode = html.slice(0, end).includes('<div class="nb-body"><pre class="nb-code');
  if (!opening || !startsWithCode || !html.startsWith(OUTPUTS, end)) return [html];
  return [`${html.slice(0, end)}</div></div>`, `${opening}<div class="nb-body">${html.slice(end)}`];
}
