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
ALTER TABLE "assignments" ADD COLUMN "opens_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "cutoff_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "late_enrolment_days" integer;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "counting" text DEFAULT 'latest' NOT NULL;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "penalty" jsonb;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "missing_is_zero" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "published_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "takes_hand_ins" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "grade_on_arrival" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "feedback_after_deadline" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "courses" ADD COLUMN "first_roster_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "enrolments" ADD COLUMN "enrolled_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "enrolments" ADD COLUMN "dropped_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "activity" ADD CONSTRAINT "activity_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "activity" ADD CONSTRAINT "activity_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "activity" ADD CONSTRAINT "activity_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "section_dates" ADD CONSTRAINT "section_dates_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "student_terms" ADD CONSTRAINT "student_terms_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "student_terms" ADD CONSTRAINT "student_terms_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "student_terms" ADD CONSTRAINT "student_terms_chosen_submission_id_submissions_id_fk" FOREIGN KEY ("chosen_submission_id") REFERENCES "public"."submissions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "parked_files" ADD CONSTRAINT "parked_files_assignment_id_assignments_id_fk" FOREIGN KEY ("assignment_id") REFERENCES "public"."assignments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "parked_files" ADD CONSTRAINT "parked_files_enrolment_id_enrolments_id_fk" FOREIGN KEY ("enrolment_id") REFERENCES "public"."enrolments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "activity_assignment_id_enrolment_id_index" ON "activity" USING btree ("assignment_id","enrolment_id");--> statement-breakpoint
CREATE INDEX "activity_enrolment_id_index" ON "activity" USING btree ("enrolment_id");--> statement-breakpoint
CREATE INDEX "student_terms_enrolment_id_index" ON "student_terms" USING btree ("enrolment_id");--> statement-breakpoint
CREATE INDEX "parked_files_enrolment_id_assignment_id_index" ON "parked_files" USING btree ("enrolment_id","assignment_id");--> statement-breakpoint
CREATE TRIGGER note_change AFTER INSERT OR UPDATE OR DELETE ON section_dates
  FOR EACH ROW EXECUTE FUNCTION note_change();
--> statement-breakpoint
CREATE TRIGGER note_change AFTER INSERT OR UPDATE OR DELETE ON student_terms
  FOR EACH ROW EXECUTE FUNCTION note_change();
