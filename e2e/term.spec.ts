import { startCanvas } from "@/testing/lms/canvas";
import { startMoodle } from "@/testing/lms/moodle";
import { test } from "./support/test";
import { canvasFilesJourney } from "./term/canvas-files";
import { checkMyWork } from "./term/checks";
import { deadlinesJourney } from "./term/deadlines";
import { lmsJourney } from "./term/lms";
import { handInOnAPhone } from "./term/student";
import { wholeTerm } from "./term/whole-term";

test.describe.configure({ mode: "parallel" });

test("a term runs itself, from release to grades in Moodle", wholeTerm(startMoodle));
test("a term runs itself, from release to grades in Canvas", wholeTerm(startCanvas));
test("deadlines are set, extended and shared by teams", deadlinesJourney);
test("a student checks their work on a phone, and then hands it in", checkMyWork);
test("a class goes from Canvas's downloads to its gradebook", canvasFilesJourney);
test("a course is connected to an LMS, linked and synced", lmsJourney);
test("a student hands in from a phone abroad, and gets a receipt", handInOnAPhone);
