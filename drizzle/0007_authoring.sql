CREATE TABLE "quiz_answers" (
	"assignment_id" uuid NOT NULL,
	"enrolment_id" uuid NOT NULL,
	"question_id" text NOT NULL,
	"version_id" uuid NOT NULL,
	"chosen" jsonb NOT NULL,
	"written" text NOT NULL,
	"stamp" uuid NOT NULL,
	"saved_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "quiz_answers_assignment_id_enrolment_id_question_id_pk" PRIMARY KEY("assignment_id","enrolment_id","question_id")
);
--> statement-breakpoint
CREATE TABLE "release_checks" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"assignment_id" uuid NOT NULL,
	"subject" text NOT NULL,
	"source_id" uuid NOT NULL,
	"files" jsonb NOT NULL,
	"reading" jsonb NOT NULL,
	"state" text DEFAULT 'queued' NOT NULL,
	"progress" real DEFAULT 0 NOT NULL,
	"surprises" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"fault" text,
	"failure" text,
	"finished_at" timestamp with time zone,
	CONSTRAINT "release_checks_assignmentId_subject_unique" UNIQUE("assignment_id","subject")
);
--> statement-breakpoint
CREATE TABLE "model_requests" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"assignment_id" uuid NOT NULL,
	"tokens" integer NOT NULL,
	"count" text DEFAULT 'reserved' NOT NULL,
	"due_at" timestamp with time zone NOT NULL,
	"sent_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "suggestion_settings" (
	"assignment_id" uuid PRIMARY KEY NOT NULL,
	"host" text,
	"mode" text NOT NULL,
	"prompt" text NOT NULL,
	"token_cap" integer NOT NULL,
	"stopped" text,
	"paused_until" timestamp with time zone,
	"unanswered" integer DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE TABLE "suggestions" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"assignment_id" uuid NOT NULL,
	"submission_id" uuid NOT NULL,
	"question_id" text NOT NULL,
	"state" text DEFAULT 'queued' NOT NULL,
	"mode" text NOT NULL,
	"limited" integer DEFAULT 0 NOT NULL,
	"setbacks" integer DEFAULT 0 NOT NULL,
	"advice" jsonb,
	"grounds" jsonb,
	"fault" jsonb,
	"queued_at" timestamp with time zone DEFAULT now() NOT NULL,
	"finished_at" timestamp with time zone,
	CONSTRAINT "suggestions_submissionId_questionId_state_unique" UNIQUE("submission_id","question_id","state")
);
--> statement-breakpoint
CREATE TABLE "corrected_marks" (
	"submission_id" uuid NOT NULL,
	"version_id" uuid NOT NULL,
	"before" jsonb NOT NULL,
	"given" jsonb NOT NULL,
	CONSTRAINT "corrected_marks_submission_id_version_id_pk" PRIMARY KEY("submission_id","version_id")
);
--> statement-breakpoint
CREATE TABLE "corrections" (
	"version_id" uuid PRIMARY KEY NOT NULL,
	"note" text NOT NULL,
	"rubrics" jsonb NOT NULL,
	"hidden_at" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "proposals" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"assignment_id" uuid NOT NULL,
	"base_version_id" uuid NOT NULL,
	"origin" text NOT NULL,
	"digest" text NOT NULL,
	"files" jsonb NOT NULL,
	"reading" jsonb DEFAULT '{"byFormat":true}'::jsonb NOT NULL,
	"questions" jsonb NOT NULL,
	"problems" jsonb NOT NULL,
	"all_or_nothing" boolean NOT NULL,
	"validated_at" timestamp with time zone,
	"validation_failure" text,
	"engine" jsonb,
	"author" text,
	"summary" text,
	"replacements" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"profile_terms" text NOT NULL,
	"scoring_setting" boolean,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "proposals_assignmentId_unique" UNIQUE("assignment_id")
);
--> statement-breakpoint
CREATE TABLE "trials" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"proposal_id" uuid NOT NULL,
	"submission_id" uuid NOT NULL,
	"state" text DEFAULT 'queued' NOT NULL,
	"limits" jsonb NOT NULL,
	"environment" jsonb,
	"all_or_nothing" boolean NOT NULL,
	"fault" text,
	"failure" text,
	"scores" jsonb,
	"repairs" jsonb,
	"unreadable" text,
	"transcript_hash" text,
	"queued_at" timestamp with time zone DEFAULT now() NOT NULL,
	"started_at" timestamp with time zone,
	"finished_at" timestamp with time zone,
	CONSTRAINT "trials_proposalId_submissionId_unique" UNIQUE("proposal_id","submission_id")
);
--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "feedback_hidden_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "quiz_state" text;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "key_shown_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "versions" ADD COLUMN "reading" jsonb DEFAULT '{"byFormat":true}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "versions" ADD COLUMN "author" text;--> statement-breakpoint
ALTER TABLE "versions" ADD COLUMN "summary" text;--> statement-breakpoint
ALTER TABLE "marks" ADD COLUMN "accepted" jsonb;--> statement-breakpoint
ALTER TABLE "quiz_answers" ADD CONSTRAINT "quiz_answers_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "quiz_answers" ADD CONSTRAINT "quiz_answers_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "quiz_answers" ADD CONSTRAINT "quiz_answers_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "release_checks" ADD CONSTRAINT "release_checks_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "model_requests" ADD CONSTRAINT "model_requests_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "suggestion_settings" ADD CONSTRAINT "suggestion_settings_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "suggestions" ADD CONSTRAINT "suggestions_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "suggestions" ADD CONSTRAINT "suggestions_submission_id_submissions_id_fk" FOREIGN KEY ("submission_id") REFERENCES "public"."submissions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "corrected_marks" ADD CONSTRAINT "corrected_marks_submission_id_submissions_id_fk" FOREIGN KEY ("submission_id") REFERENCES "public"."submissions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "corrected_marks" ADD CONSTRAINT "corrected_marks_version_id_corrections_version_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."corrections"("version_id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "corrections" ADD CONSTRAINT "corrections_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "proposals" ADD CONSTRAINT "proposals_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "proposals" ADD CONSTRAINT "proposals_base_version_id_versions_id_fk" FOREIGN KEY ("base_version_id") REFERENCES "public"."versions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "trials" ADD CONSTRAINT "trials_proposal_id_proposals_id_fk" FOREIGN KEY ("proposal_id") REFERENCES "public"."proposals"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "trials" ADD CONSTRAINT "trials_submission_id_submissions_id_fk" FOREIGN KEY ("submission_id") REFERENCES "public"."submissions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "model_requests_assignment_id_index" ON "model_requests" USING btree ("assignment_id");--> statement-breakpoint
CREATE INDEX "suggestions_assignment_id_state_index" ON "suggestions" USING btree ("assignment_id","state");