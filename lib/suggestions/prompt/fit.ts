/** Keeps the start and the end, within `most` characters besides the note of the cut. */
export function shorten(text: string, most: number): string {
  if (text.length <= most) return text;
  const half = Math.floor(most / 2);
  const note = `\n[${text.length - 2 * half} characters not sent]\n`;
  return (text.slice(0, half) + note + text.slice(text.length - half)).toWellFormed();
}

/** The length to shorten texts to so that they fit `budget` together. Short ones stay whole. */
export function fairShare(texts: string[], budget: number): number {
  const lengths = texts.map(({ length }) => length).sort((a, b) => a - b);
  let left = budget;
  for (const [at, length] of lengths.entries()) {
    const share = Math.floor(left / (lengths.length - at));
    if (length > share) return share;
    left -= length;
  }
  return budget;
}
