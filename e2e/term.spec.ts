import { test } from "./support/test";
import { canvasFilesJourney } from "./term/canvas-files";
import { checkMyWork } from "./term/checks";
import { deadlinesJourney } from "./term/deadlines";
import { lmsJourney } from "./term/lms";
import { scheduleJourney } from "./term/schedule";

test.describe.configure({ mode: "parallel" });

test("deadlines are set, extended and shared by teams", deadlinesJourney);
test("a schedule publishes, autogrades and releases by itself", scheduleJourney);
test("a student checks their work on a phone, and then hands it in", checkMyWork);
test("a class goes from Canvas's downloads to its gradebook", canvasFilesJourney);
test("a course is connected to an LMS, linked and synced", lmsJourney);
