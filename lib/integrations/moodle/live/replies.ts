import { z } from "zod";
import { plainText } from "./html";

const id = z.number().int();

/** Unix seconds, and 0 for none. */
const time = z
  .number()
  .min(-8e12)
  .max(8e12)
  .nullish()
  .transform((seconds) => seconds ?? 0);

const flag = z
  .union([z.boolean(), z.number()])
  .nullish()
  .transform((value) => Boolean(value));

/** Moodle escapes these for a web page. */
const title = z.string().transform(plainText);

const listOf = <T extends z.ZodType>(item: T) =>
  z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);

export const warningsReply = listOf(
  z.object({ item: z.string().nullish(), warningcode: z.coerce.string(), message: z.string() }),
);

export const siteInfoReply = z.object({
  userid: id,
  fullname: z.string(),
  username: z.string().optional(),
  functions: listOf(z.object({ name: z.string() })),
  uploadfiles: z.number().optional(),
  downloadfiles: z.number().optional(),
});

const file = z
  .object({
    filename: z.string(),
    filepath: z.string().default("/"),
    filesize: z.number().int().min(0),
    fileurl: z.string(),
  })
  .transform(({ filename, filepath, filesize, fileurl }) => ({
    path: `${filepath}${filename}`.replace(/^\//, ""),
    size: filesize,
    url: fileurl,
  }));

/** Of all that plugins hold, only uploaded files and the feedback comment matter here. */
const plugins = listOf(
  z.object({
    type: z.string(),
    fileareas: listOf(z.object({ files: listOf(file) })),
    editorfields: listOf(z.object({ text: z.string().nullish() })),
  }),
).transform((all) => ({
  files: all
    .filter(({ type }) => type === "file")
    .flatMap(({ fileareas }) => fileareas.flatMap(({ files }) => files)),
  comment: all.find(({ type }) => type === "comments")?.editorfields[0]?.text ?? "",
}));

const dates = { allowsubmissionsfromdate: time, duedate: time, cutoffdate: time };

export const datesReply = z.object(dates);

const assignment = z.object({
  id,
  cmid: id,
  name: title,
  ...dates,
  grade: z.number(),
  submissiondrafts: flag,
  requiresubmissionstatement: flag,
  submissionstatement: z.string().nullish(),
  teamsubmission: flag,
  blindmarking: flag,
  revealidentities: flag,
  markinganonymous: flag,
  markingworkflow: flag,
  configs: listOf(
    z.object({
      subtype: z.string(),
      plugin: z.string(),
      name: z.string(),
      value: z.coerce.string(),
    }),
  ),
  introattachments: listOf(file),
});

export const assignmentsReply = z.object({
  courses: z.array(z.object({ id, fullname: title.optional(), assignments: z.array(assignment) })),
});

export const moduleReply = z.object({
  cm: z.object({ advancedgrading: listOf(z.object({ method: z.string().nullish() })) }),
});

export const user = z.object({
  id,
  fullname: z.string(),
  email: z.string().nullish(),
  username: z.string().nullish(),
  idnumber: z.string().nullish(),
  roles: z.array(z.object({ shortname: z.string() })).optional(),
  groups: listOf(z.object({ id, name: title })),
});

export const participant = user.pick({ id: true, groups: true }).extend({
  groupid: id.nullish(),
  groupname: title.optional(),
});

export const submission = z.object({
  userid: id,
  groupid: id.default(0),
  attemptnumber: id.default(0),
  status: z.string(),
  timemodified: time,
  plugins,
});

/** Negative or empty is ungraded. */
const gradeValue = z
  .union([z.string(), z.number()])
  .nullish()
  .transform((value) => ((value ?? "") === "" || Number(value) < 0 ? null : Number(value)))
  .pipe(z.number().nullable());

export const grade = z.object({
  userid: id,
  attemptnumber: id.default(0),
  grade: gradeValue,
  grader: id.nullish(),
  timemodified: time,
});

export const userFlags = z.object({
  userid: id,
  extensionduedate: time,
  workflowstate: z.string().nullish(),
});

export const setFlagsReply = z.array(z.object({ userid: id }));

const given = z.object({ grade: gradeValue }).nullish();

export const statusReply = z.object({
  lastattempt: z
    .object({
      submission: submission.optional(),
      teamsubmission: submission.optional(),
      submissiongroupmemberswhoneedtosubmit: listOf(id),
      canedit: flag,
      locked: flag,
      extensionduedate: time,
      gradingstatus: z.string().optional(),
    })
    .optional(),
  feedback: z.object({ grade: given, gradefordisplay: z.string().nullish(), plugins }).nullish(),
  previousattempts: listOf(z.object({ attemptnumber: id, grade: given, feedbackplugins: plugins })),
});

const gradeItem = z.object({
  itemmodule: z.string().nullish(),
  iteminstance: id.nullish(),
  itemnumber: id.nullish(),
  gradeishidden: flag,
  gradeislocked: flag,
  gradeisoverridden: flag,
});

export const gradeItemsReply = z.object({
  usergrades: z.array(z.object({ gradeitems: z.array(gradeItem) })),
});

export const uploadReply = z.tuple([
  z.union([z.object({ error: z.string() }), z.object({ itemid: id, filename: z.string() })]),
]);

export type MoodleAssignment = z.infer<typeof assignment>;
export type MoodleDates = z.infer<typeof datesReply>;
export type MoodleStatus = z.infer<typeof statusReply>;
