import { fold } from "@/lib/integrations/table/grid";

const MONTHS = new Map(
  ["en", "de", "fr", "es", "it", "nl", "pt"].flatMap((locale) =>
    (["long", "short"] as const).flatMap((month) => {
      const names = new Intl.DateTimeFormat(locale, { month, timeZone: "UTC" });
      return Array.from(
        { length: 12 },
        (_, index) => [fold(names.format(Date.UTC(2000, index))), index + 1] as const,
      );
    }),
  ),
).set("sep", 9);

const MAX_LENGTH = 100;
const TIME = /(\d{1,2}):(\d{2})(?::\d{2})?\s?(?:([ap])\.?\s?m\b)?/i;
const DATES = [
  /(?<year>\d{4})[-/年]\s?(?<month>\d{1,2})[-/月]\s*(?<day>\d{1,2})/u,
  /(?<day>\d{1,2})\.?[\s-](?:de )?(?<month>\p{L}+)\.?,?[\s-](?:de )?(?<year>\d{4})/u,
  /(?<month>\p{L}+)\s+(?<day>\d{1,2}),? (?<year>\d{4})/u,
  /(?<day>\d{1,2})\.(?<month>\d{1,2})\.(?<year>\d{4})/u,
];

function readDay(text: string): [year: number, month: number, day: number] | null {
  for (const pattern of DATES) {
    const { year, month, day } = pattern.exec(text)?.groups ?? {};
    if (month) return [Number(year), MONTHS.get(fold(month)) ?? Number(month), Number(day)];
  }
  const slashed = /(\d{1,2})[/-](\d{1,2})[/-](\d{4})/.exec(text);
  if (!slashed) return null;
  const [low, high] = [Number(slashed[1]), Number(slashed[2])].sort((a, b) => a - b);
  // 03/04/2026 is March or April, depending on whose spreadsheet wrote it.
  return low && high && (high > 12 || low === high) ? [Number(slashed[3]), low, high] : null;
}

/** The wall-clock time as `YYYY-MM-DDTHH:mm`, or null if it is unreadable or ambiguous. */
export function readDate(text: string): string | null {
  if (text.length > MAX_LENGTH) return null;
  const date = readDay(text);
  const time = TIME.exec(text);
  if (!date || !time) return null;
  const [year, month, day] = date;
  const half = time[3]?.toLowerCase();
  const hour = half ? (Number(time[1]) % 12) + (half === "p" ? 12 : 0) : Number(time[1]);
  const minute = Number(time[2]);
  const moment = new Date(Date.UTC(year, month - 1, day, hour, minute));
  const exists =
    moment.getUTCMonth() === month - 1 && moment.getUTCDate() === day && minute < 60 && hour < 24;
  return exists ? moment.toISOString().slice(0, 16) : null;
}

/** Whether a cell could be a date in some language: Moodle writes `-` for none. */
export const looksLikeDate = (text: string): boolean =>
  text === "-" || (text.length <= MAX_LENGTH && /\d{4}/.test(text) && /\d[:.]\d\d/.test(text));

/** Moodle reads the date back with PHP's `strtotime`, which knows English and ISO 8601. */
export const moodleReadsDate = (text: string): boolean =>
  /^(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day\b|\d{4}-\d\d-\d\d)/i.test(text) &&
  readDate(text) !== null;
