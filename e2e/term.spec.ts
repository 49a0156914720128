import { test } from "./support/test";
import { deadlinesJourney } from "./term/deadlines";

test.describe.configure({ mode: "parallel" });

test("deadlines are set, extended and shared by teams", deadlinesJourney);
