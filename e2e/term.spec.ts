import { test } from "./support/test";
import { deadlinesJourney } from "./term/deadlines";
import { scheduleJourney } from "./term/schedule";

test.describe.configure({ mode: "parallel" });

test("deadlines are set, extended and shared by teams", deadlinesJourney);
test("a schedule publishes, autogrades and releases by itself", scheduleJourney);
