CREATE TABLE "anonymity_events" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "anonymity_events_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"assignment_id" uuid NOT NULL,
	"kind" text NOT NULL,
	"user_id" uuid,
	"who" text NOT NULL,
	"whom" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "carried_marks" (
	"submission_id" uuid NOT NULL,
	"question_id" text NOT NULL,
	"from_submission_id" uuid NOT NULL,
	"revision" integer NOT NULL,
	"doubt" text,
	CONSTRAINT "carried_marks_submission_id_question_id_pk" PRIMARY KEY("submission_id","question_id")
);
--> statement-breakpoint
CREATE TABLE "group_exceptions" (
	"submission_id" uuid NOT NULL,
	"question_id" text NOT NULL,
	CONSTRAINT "group_exceptions_submission_id_question_id_pk" PRIMARY KEY("submission_id","question_id")
);
--> statement-breakpoint
CREATE TABLE "bank_comments" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"course_id" uuid NOT NULL,
	"text" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "allocations" (
	"assignment_id" uuid PRIMARY KEY NOT NULL,
	"allocation" json NOT NULL
);
--> statement-breakpoint
CREATE TABLE "claims" (
	"assignment_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"submission_id" uuid NOT NULL,
	"question_id" text NOT NULL,
	"hold" text NOT NULL,
	"expires_at" timestamp with time zone NOT NULL,
	CONSTRAINT "claims_assignment_id_user_id_submission_id_pk" PRIMARY KEY("assignment_id","user_id","submission_id")
);
--> statement-breakpoint
CREATE TABLE "regrades" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"assignment_id" uuid NOT NULL,
	"enrolment_id" uuid,
	"submission_id" uuid NOT NULL,
	"question_id" text NOT NULL,
	"reason" text NOT NULL,
	"points" numeric NOT NULL,
	"replies" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "rubrics" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "anonymous" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "shuffle_key" uuid DEFAULT gen_random_uuid() NOT NULL;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "regrades_until" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "mark_changes" ADD COLUMN "previous_detail" jsonb;--> statement-breakpoint
ALTER TABLE "mark_changes" ADD COLUMN "detail" jsonb;--> statement-breakpoint
ALTER TABLE "marks" ADD COLUMN "ticks" jsonb;--> statement-breakpoint
ALTER TABLE "marks" ADD COLUMN "notes" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "marks" ADD COLUMN "flag" text;--> statement-breakpoint
ALTER TABLE "marks" ADD COLUMN "marker_id" uuid;--> statement-breakpoint
ALTER TABLE "anonymity_events" ADD CONSTRAINT "anonymity_events_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "anonymity_events" ADD CONSTRAINT "anonymity_events_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "carried_marks" ADD CONSTRAINT "carried_marks_submission_id_submissions_id_fk" FOREIGN KEY ("submission_id") REFERENCES "public"."submissions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "carried_marks" ADD CONSTRAINT "carried_marks_from_submission_id_submissions_id_fk" FOREIGN KEY ("from_submission_id") REFERENCES "public"."submissions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "group_exceptions" ADD CONSTRAINT "group_exceptions_submission_id_submissions_id_fk" FOREIGN KEY ("submission_id") REFERENCES "public"."submissions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_comments" ADD CONSTRAINT "bank_comments_course_id_courses_id_fk" FOREIGN KEY ("course_id") REFERENCES "public"."courses"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "allocations" ADD CONSTRAINT "allocations_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "claims" ADD CONSTRAINT "claims_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "claims" ADD CONSTRAINT "claims_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "claims" ADD CONSTRAINT "claims_submission_id_submissions_id_fk" FOREIGN KEY ("submission_id") REFERENCES "public"."submissions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "regrades" ADD CONSTRAINT "regrades_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "regrades" ADD CONSTRAINT "regrades_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "regrades" ADD CONSTRAINT "regrades_submission_id_submissions_id_fk" FOREIGN KEY ("submission_id") REFERENCES "public"."submissions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "anonymity_events_assignment_id_index" ON "anonymity_events" USING btree ("assignment_id");--> statement-breakpoint
CREATE INDEX "bank_comments_course_id_index" ON "bank_comments" USING btree ("course_id");--> statement-breakpoint
CREATE INDEX "regrades_assignment_id_index" ON "regrades" USING btree ("assignment_id");--> statement-breakpoint
CREATE UNIQUE INDEX "regrades_one_open" ON "regrades" USING btree ("submission_id","question_id") WHERE replies = '[]';--> statement-breakpoint
ALTER TABLE "marks" ADD CONSTRAINT "marks_marker_id_users_id_fk" FOREIGN KEY ("marker_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "marks_flagged" ON "marks" USING btree ("submission_id") WHERE flag is not null;--> statement-breakpoint
-- Written by hand: the marker of an existing mark is whoever last changed its points.
UPDATE marks SET marker_id = (
  SELECT user_id FROM mark_changes
  WHERE submission_id = marks.submission_id AND question_id = marks.question_id
    AND run_id IS NULL AND points IS DISTINCT FROM previous_points
  ORDER BY id DESC LIMIT 1)
WHERE points IS NOT NULL;
