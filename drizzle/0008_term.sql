CREATE TABLE "activity" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "activity_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"assignment_id" uuid NOT NULL,
	"enrolment_id" uuid,
	"happening" jsonb NOT NULL,
	"user_id" uuid,
	"who" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "canvas_downloads" (
	"assignment_id" uuid NOT NULL,
	"enrolment_id" uuid NOT NULL,
	"digest" text NOT NULL,
	"last_file_id" text,
	"is_late" boolean NOT NULL,
	CONSTRAINT "canvas_downloads_assignment_id_enrolment_id_pk" PRIMARY KEY("assignment_id","enrolment_id")
);
--> statement-breakpoint
CREATE TABLE "canvas_gradebooks" (
	"course_id" uuid PRIMARY KEY NOT NULL,
	"gradebook" jsonb NOT NULL,
	"imported_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "canvas_people" (
	"enrolment_id" uuid PRIMARY KEY NOT NULL,
	"course_id" uuid NOT NULL,
	"user_id" text NOT NULL,
	CONSTRAINT "canvas_people_courseId_userId_unique" UNIQUE("course_id","user_id")
);
--> statement-breakpoint
CREATE TABLE "section_dates" (
	"assignment_id" uuid NOT NULL,
	"section" text NOT NULL,
	"dates" jsonb NOT NULL,
	"from_lms" boolean DEFAULT false NOT NULL,
	CONSTRAINT "section_dates_assignment_id_section_pk" PRIMARY KEY("assignment_id","section")
);
--> statement-breakpoint
CREATE TABLE "student_terms" (
	"assignment_id" uuid NOT NULL,
	"enrolment_id" uuid NOT NULL,
	"extended_due_at" timestamp with time zone,
	"extended_cutoff_at" timestamp with time zone,
	"lms_dates" jsonb,
	"lms_excused" boolean DEFAULT false NOT NULL,
	"waived" boolean DEFAULT false NOT NULL,
	"excused" boolean DEFAULT false NOT NULL,
	"team" text,
	"adjustment" numeric DEFAULT 0 NOT NULL,
	"adjustment_reason" text DEFAULT '' NOT NULL,
	"chosen_submission_id" uuid,
	"note" text DEFAULT '' NOT NULL,
	CONSTRAINT "student_terms_assignment_id_enrolment_id_pk" PRIMARY KEY("assignment_id","enrolment_id")
);
--> statement-breakpoint
CREATE TABLE "shown_feedback" (
	"submission_id" uuid PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "hand_ins" (
	"assignment_id" uuid NOT NULL,
	"enrolment_id" uuid NOT NULL,
	"number" integer NOT NULL,
	"by" text NOT NULL,
	"request_key" text NOT NULL,
	CONSTRAINT "hand_ins_enrolment_id_assignment_id_number_pk" PRIMARY KEY("enrolment_id","assignment_id","number")
);
--> statement-breakpoint
CREATE TABLE "last_seen" (
	"assignment_id" uuid NOT NULL,
	"enrolment_id" uuid NOT NULL,
	"seen" jsonb NOT NULL,
	CONSTRAINT "last_seen_enrolment_id_assignment_id_pk" PRIMARY KEY("enrolment_id","assignment_id")
);
--> statement-breakpoint
CREATE TABLE "parked_files" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"assignment_id" uuid NOT NULL,
	"enrolment_id" uuid NOT NULL,
	"path" text NOT NULL,
	"hash" text,
	"size" bigint NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "lms_connections" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"course_id" uuid NOT NULL,
	"site_id" uuid NOT NULL,
	"sealed_token" text NOT NULL,
	"token_fault" text,
	"account" text NOT NULL,
	"lms_course_id" text,
	"lms_course_name" text,
	"synced_at" timestamp with time zone,
	"next_sync_at" timestamp with time zone,
	"unplaced" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "lms_connections_courseId_unique" UNIQUE("course_id")
);
--> statement-breakpoint
CREATE TABLE "lms_jobs" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"turn" bigint GENERATED ALWAYS AS IDENTITY (sequence name "lms_jobs_turn_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"course_id" uuid NOT NULL,
	"connection_id" uuid,
	"request" jsonb NOT NULL,
	"state" text DEFAULT 'queued' NOT NULL,
	"progress" jsonb,
	"report" jsonb,
	"failure" text,
	"user_id" uuid,
	"who" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"finished_at" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "lms_links" (
	"assignment_id" uuid PRIMARY KEY NOT NULL,
	"connection_id" uuid NOT NULL,
	"lms_assignment_id" text NOT NULL,
	"seen" jsonb NOT NULL,
	"follows_dates" boolean DEFAULT true NOT NULL,
	"sends_extensions" boolean DEFAULT false NOT NULL,
	"synced_at" timestamp with time zone,
	CONSTRAINT "lms_links_connectionId_lmsAssignmentId_unique" UNIQUE("connection_id","lms_assignment_id")
);
--> statement-breakpoint
CREATE TABLE "lms_origins" (
	"assignment_id" uuid NOT NULL,
	"enrolment_id" uuid NOT NULL,
	"sent_dates" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"covered_dates" jsonb,
	"own_excusal" boolean DEFAULT false NOT NULL,
	"team" text,
	CONSTRAINT "lms_origins_assignment_id_enrolment_id_pk" PRIMARY KEY("assignment_id","enrolment_id")
);
--> statement-breakpoint
CREATE TABLE "lms_people" (
	"enrolment_id" uuid PRIMARY KEY NOT NULL,
	"connection_id" uuid NOT NULL,
	"lms_user_id" text NOT NULL,
	"is_listed" boolean DEFAULT true NOT NULL,
	CONSTRAINT "lms_people_connectionId_lmsUserId_unique" UNIQUE("connection_id","lms_user_id")
);
--> statement-breakpoint
CREATE TABLE "lms_sites" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"organisation_id" uuid NOT NULL,
	"kind" text NOT NULL,
	"url" text NOT NULL,
	"allowed" boolean DEFAULT true NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "lms_sites_organisationId_kind_url_unique" UNIQUE("organisation_id","kind","url")
);
--> statement-breakpoint
CREATE TABLE "lms_fetches" (
	"assignment_id" uuid NOT NULL,
	"enrolment_id" uuid NOT NULL,
	"address" text NOT NULL,
	"fingerprint" text NOT NULL,
	"files" jsonb NOT NULL,
	CONSTRAINT "lms_fetches_assignment_id_enrolment_id_pk" PRIMARY KEY("assignment_id","enrolment_id")
);
--> statement-breakpoint
CREATE TABLE "lms_posts" (
	"assignment_id" uuid NOT NULL,
	"enrolment_id" uuid NOT NULL,
	"address" text NOT NULL,
	"posted" jsonb,
	"unconfirmed" jsonb DEFAULT '[]'::jsonb NOT NULL,
	CONSTRAINT "lms_posts_assignment_id_enrolment_id_pk" PRIMARY KEY("assignment_id","enrolment_id")
);
--> statement-breakpoint
CREATE TABLE "mail_switches" (
	"course_id" uuid NOT NULL,
	"assignment_id" uuid,
	"is_on" boolean,
	"since" timestamp with time zone NOT NULL,
	CONSTRAINT "mail_switches_courseId_assignmentId_unique" UNIQUE NULLS NOT DISTINCT("course_id","assignment_id")
);
--> statement-breakpoint
CREATE TABLE "outbox" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"assignment_id" uuid NOT NULL,
	"enrolment_id" uuid NOT NULL,
	"kind" text NOT NULL,
	"key" text NOT NULL,
	"subject" text NOT NULL,
	"body" text NOT NULL,
	"path" text NOT NULL,
	"send_at" timestamp with time zone,
	"tries" integer DEFAULT 0 NOT NULL,
	"sent_at" timestamp with time zone,
	"failure" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "outbox_assignmentId_enrolmentId_kind_key_unique" UNIQUE("assignment_id","enrolment_id","kind","key")
);
--> statement-breakpoint
CREATE TABLE "schedule_events" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "schedule_events_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"assignment_id" uuid NOT NULL,
	"text" text NOT NULL,
	"failed" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "schedule_steps" (
	"assignment_id" uuid NOT NULL,
	"step" text NOT NULL,
	"done_for" jsonb NOT NULL,
	"done_at" timestamp with time zone,
	"job" jsonb,
	"failure" jsonb,
	"overlooked" text,
	"resumed_at" timestamp with time zone,
	CONSTRAINT "schedule_steps_assignment_id_step_pk" PRIMARY KEY("assignment_id","step")
);
--> statement-breakpoint
CREATE TABLE "schedules" (
	"assignment_id" uuid PRIMARY KEY NOT NULL,
	"enabled" boolean NOT NULL,
	"publish" boolean NOT NULL,
	"release_feedback" boolean NOT NULL,
	"post_grades" boolean NOT NULL,
	"release_solutions" boolean NOT NULL,
	"quiet_minutes" integer NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "work_checks" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"assignment_id" uuid NOT NULL,
	"version_id" uuid NOT NULL,
	"enrolment_id" uuid NOT NULL,
	"team" text,
	"digest" text NOT NULL,
	"files" jsonb NOT NULL,
	"conditions" text NOT NULL,
	"state" text DEFAULT 'queued' NOT NULL,
	"progress" real DEFAULT 0 NOT NULL,
	"report" jsonb,
	"charged" boolean DEFAULT true NOT NULL,
	"fault" text,
	"failure" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"finished_at" timestamp with time zone
);
--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "opens_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "cutoff_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "late_enrolment_days" integer;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "counting" text DEFAULT 'latest' NOT NULL;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "penalty" jsonb;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "missing_is_zero" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "configured_rules" jsonb;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "published_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "takes_hand_ins" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "grade_on_arrival" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "checks_on" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "check_limit" integer;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "check_wait_minutes" integer;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "solutions_released_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "solutions_share" integer;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "feedback_after_deadline" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "courses" ADD COLUMN "first_roster_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "enrolments" ADD COLUMN "enrolled_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "enrolments" ADD COLUMN "dropped_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "activity" ADD CONSTRAINT "activity_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "activity" ADD CONSTRAINT "activity_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "activity" ADD CONSTRAINT "activity_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "canvas_downloads" ADD CONSTRAINT "canvas_downloads_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "canvas_downloads" ADD CONSTRAINT "canvas_downloads_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "canvas_gradebooks" ADD CONSTRAINT "canvas_gradebooks_course_id_courses_id_fk" FOREIGN KEY ("course_id") REFERENCES "public"."courses"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "canvas_people" ADD CONSTRAINT "canvas_people_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "canvas_people" ADD CONSTRAINT "canvas_people_course_id_courses_id_fk" FOREIGN KEY ("course_id") REFERENCES "public"."courses"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "section_dates" ADD CONSTRAINT "section_dates_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "student_terms" ADD CONSTRAINT "student_terms_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "student_terms" ADD CONSTRAINT "student_terms_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "student_terms" ADD CONSTRAINT "student_terms_chosen_submission_id_submissions_id_fk" FOREIGN KEY ("chosen_submission_id") REFERENCES "public"."submissions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shown_feedback" ADD CONSTRAINT "shown_feedback_submission_id_submissions_id_fk" FOREIGN KEY ("submission_id") REFERENCES "public"."submissions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "hand_ins" ADD CONSTRAINT "hand_ins_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "hand_ins" ADD CONSTRAINT "hand_ins_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "last_seen" ADD CONSTRAINT "last_seen_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "last_seen" ADD CONSTRAINT "last_seen_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "parked_files" ADD CONSTRAINT "parked_files_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "parked_files" ADD CONSTRAINT "parked_files_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_connections" ADD CONSTRAINT "lms_connections_course_id_courses_id_fk" FOREIGN KEY ("course_id") REFERENCES "public"."courses"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_connections" ADD CONSTRAINT "lms_connections_site_id_lms_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."lms_sites"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_jobs" ADD CONSTRAINT "lms_jobs_course_id_courses_id_fk" FOREIGN KEY ("course_id") REFERENCES "public"."courses"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_jobs" ADD CONSTRAINT "lms_jobs_connection_id_lms_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."lms_connections"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_jobs" ADD CONSTRAINT "lms_jobs_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_links" ADD CONSTRAINT "lms_links_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_links" ADD CONSTRAINT "lms_links_connection_id_lms_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."lms_connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_origins" ADD CONSTRAINT "lms_origins_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_origins" ADD CONSTRAINT "lms_origins_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_people" ADD CONSTRAINT "lms_people_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_people" ADD CONSTRAINT "lms_people_connection_id_lms_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."lms_connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_sites" ADD CONSTRAINT "lms_sites_organisation_id_organisations_id_fk" FOREIGN KEY ("organisation_id") REFERENCES "public"."organisations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_fetches" ADD CONSTRAINT "lms_fetches_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_fetches" ADD CONSTRAINT "lms_fetches_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_posts" ADD CONSTRAINT "lms_posts_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_posts" ADD CONSTRAINT "lms_posts_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mail_switches" ADD CONSTRAINT "mail_switches_course_id_courses_id_fk" FOREIGN KEY ("course_id") REFERENCES "public"."courses"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mail_switches" ADD CONSTRAINT "mail_switches_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "outbox" ADD CONSTRAINT "outbox_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "outbox" ADD CONSTRAINT "outbox_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "schedule_events" ADD CONSTRAINT "schedule_events_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "schedule_steps" ADD CONSTRAINT "schedule_steps_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "work_checks" ADD CONSTRAINT "work_checks_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "work_checks" ADD CONSTRAINT "work_checks_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "work_checks" ADD CONSTRAINT "work_checks_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "activity_assignment_id_enrolment_id_index" ON "activity" USING btree ("assignment_id","enrolment_id");--> statement-breakpoint
CREATE INDEX "activity_enrolment_id_index" ON "activity" USING btree ("enrolment_id");--> statement-breakpoint
CREATE INDEX "canvas_downloads_enrolment_id_index" ON "canvas_downloads" USING btree ("enrolment_id");--> statement-breakpoint
CREATE INDEX "student_terms_enrolment_id_index" ON "student_terms" USING btree ("enrolment_id");--> statement-breakpoint
CREATE INDEX "parked_files_enrolment_id_assignment_id_index" ON "parked_files" USING btree ("enrolment_id","assignment_id");--> statement-breakpoint
CREATE INDEX "lms_jobs_course_id_turn_index" ON "lms_jobs" USING btree ("course_id","turn");--> statement-breakpoint
CREATE INDEX "lms_fetches_enrolment_id_index" ON "lms_fetches" USING btree ("enrolment_id");--> statement-breakpoint
CREATE INDEX "lms_posts_enrolment_id_index" ON "lms_posts" USING btree ("enrolment_id");--> statement-breakpoint
CREATE INDEX "outbox_enrolment_id_index" ON "outbox" USING btree ("enrolment_id");--> statement-breakpoint
CREATE INDEX "outbox_waiting" ON "outbox" USING btree ("send_at") WHERE send_at is not null;--> statement-breakpoint
CREATE INDEX "schedule_events_assignment_id_id_index" ON "schedule_events" USING btree ("assignment_id","id");--> statement-breakpoint
CREATE INDEX "work_checks_enrolment_id_assignment_id_index" ON "work_checks" USING btree ("enrolment_id","assignment_id");--> statement-breakpoint
CREATE INDEX "work_checks_assignment_id_team_index" ON "work_checks" USING btree ("assignment_id","team");--> statement-breakpoint
CREATE UNIQUE INDEX "work_checks_one_active" ON "work_checks" USING btree ("enrolment_id") WHERE state in ('queued', 'running');--> statement-breakpoint
CREATE TRIGGER note_change AFTER INSERT OR UPDATE OR DELETE ON section_dates
  FOR EACH ROW EXECUTE FUNCTION note_change();
--> statement-breakpoint
CREATE TRIGGER note_change AFTER INSERT OR UPDATE OR DELETE ON student_terms
  FOR EACH ROW EXECUTE FUNCTION note_change();
