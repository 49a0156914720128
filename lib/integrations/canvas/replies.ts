import { z } from "zod";

/** Ids are 64-bit, so a bare number counts only while it is exact. */
export const idSchema = z.union([z.string().regex(/^\d+$/), z.int().min(0).transform(String)]);

const instant = z.iso.datetime({ offset: true }).transform((text) => new Date(text).toISOString());
const flag = z.boolean().nullish().transform(Boolean);
const words = z.string().nullish();

export const namedSchema = z.object({ id: idSchema, name: z.string() });

/** One that is closed to the caller has no name. */
export const courseSchema = z.object({ id: idSchema, name: words });

export const userSchema = namedSchema.extend({
  email: words,
  login_id: words,
  sis_user_id: words,
  enrollments: z
    .array(
      z.object({
        course_section_id: idSchema,
        created_at: instant.nullish(),
        type: z.string().default("StudentEnrollment"),
        enrollment_state: z.string().default("active"),
      }),
    )
    .default([]),
});

/** In an override, a date that is absent is inherited and null removes it. */
const times = {
  unlock_at: instant.nullish(),
  due_at: instant.nullish(),
  lock_at: instant.nullish(),
};

export const overrideSchema = z.object({
  ...times,
  id: idSchema,
  title: words,
  student_ids: z.array(idSchema).nullish(),
  group_id: idSchema.nullish(),
  course_section_id: idSchema.nullish(),
});

export const assignmentSchema = namedSchema.extend({
  ...times,
  description: words,
  points_possible: z.number().nullish(),
  grading_type: z.string(),
  submission_types: z.array(z.string()).optional(),
  external_tool_tag_attributes: z.object({ url: words }).nullish(),
  published: z.boolean().default(true),
  post_manually: flag,
  anonymize_students: flag,
  moderated_grading: flag,
  grades_published: flag,
  only_visible_to_overrides: flag,
  group_category_id: idSchema.nullish(),
  grade_group_students_individually: flag,
  overrides: z.array(overrideSchema.pick({ course_section_id: true })).nullish(),
});

const attachments = z
  .array(
    z.object({
      id: idSchema,
      display_name: z.string(),
      filename: words,
      size: z.int().min(0),
      url: z.string(),
    }),
  )
  .nullish()
  .transform((files) => files ?? []);

export const submissionSchema = z.object({
  user_id: idSchema,
  attempt: z.int().nullish(),
  submitted_at: instant.nullish(),
  posted_at: instant.nullish(),
  excused: flag,
  entered_score: z.number().nullish(),
  points_deducted: z.number().nullish(),
  assignment_visible: z.boolean().default(true),
  group: z.object({ id: idSchema.nullish(), name: words }).nullish(),
  attachments,
  submission_comments: z
    .array(z.object({ id: idSchema, author_id: idSchema.nullish(), comment: words, attachments }))
    .default([]),
});

export type CanvasOverride = z.infer<typeof overrideSchema>;
export type CanvasAssignment = z.infer<typeof assignmentSchema>;
export type CanvasSubmission = z.infer<typeof submissionSchema>;
export type CanvasComment = CanvasSubmission["submission_comments"][number];
export type CanvasAttachment = CanvasSubmission["attachments"][number];
