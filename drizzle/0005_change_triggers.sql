-- Written by hand, as drizzle-kit knows nothing of triggers. See db/schema/changes.ts.
CREATE FUNCTION note_change() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  scopes uuid[];
BEGIN
  IF TG_OP = 'UPDATE' AND OLD *= NEW THEN
    RETURN NULL;
  ELSIF TG_TABLE_NAME IN ('runs', 'marks') THEN
    INSERT INTO changes (scope_id, transaction_id, subject_id)
    SELECT assignment_id, pg_current_xact_id(), id
    FROM submissions WHERE id IN (OLD.submission_id, NEW.submission_id)
    ON CONFLICT DO NOTHING;
    RETURN NULL;
  ELSIF TG_TABLE_NAME = 'enrolments' THEN
    scopes := ARRAY[OLD.course_id, NEW.course_id];
  ELSE
    scopes := ARRAY[OLD.assignment_id, NEW.assignment_id];
  END IF;
  INSERT INTO changes (scope_id, transaction_id, subject_id)
  SELECT id, pg_current_xact_id(), id FROM unnest(scopes) AS id WHERE id IS NOT NULL
  ON CONFLICT DO NOTHING;
  RETURN NULL;
END
$$;
--> statement-breakpoint
CREATE TRIGGER note_change AFTER INSERT OR UPDATE OR DELETE ON enrolments
  FOR EACH ROW EXECUTE FUNCTION note_change();
--> statement-breakpoint
CREATE TRIGGER note_change AFTER INSERT OR UPDATE OR DELETE ON participants
  FOR EACH ROW EXECUTE FUNCTION note_change();
--> statement-breakpoint
CREATE TRIGGER note_change AFTER INSERT OR UPDATE OR DELETE ON submissions
  FOR EACH ROW EXECUTE FUNCTION note_change();
--> statement-breakpoint
CREATE TRIGGER note_change AFTER INSERT OR UPDATE OR DELETE ON attempts
  FOR EACH ROW EXECUTE FUNCTION note_change();
--> statement-breakpoint
CREATE TRIGGER note_change AFTER INSERT OR UPDATE OR DELETE ON runs
  FOR EACH ROW EXECUTE FUNCTION note_change();
--> statement-breakpoint
CREATE TRIGGER note_change AFTER INSERT OR UPDATE OR DELETE ON marks
  FOR EACH ROW EXECUTE FUNCTION note_change();
