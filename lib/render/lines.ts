/** A cell's lines as they are numbered: the first is line 1, and blank ones at the end are not. */
export const linesOf = (source: string): string[] => source.trimEnd().split(/\r\n?|\n/);

/** Cuts highlighted code into lines. A span that crosses a line's end is closed and opened again. */
export function numberLines(html: string): string {
  const open: string[] = [];
  const lines = html.split("\n");
  const numbered = lines.map((line, index) => {
    const inherited = open.join("");
    for (const [tag] of line.matchAll(/<span[^>]*>|<\/span>/g)) {
      if (tag === "</span>") open.pop();
      else open.push(tag);
    }
    const end = "</span>".repeat(open.length) + (index + 1 < lines.length ? "\n" : "");
    return `<span class="nb-line" data-line="${index + 1}">${inherited}${line}${end}</span>`;
  });
  return numbered.join("");
}
