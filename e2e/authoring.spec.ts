import { jupygraderClass } from "./authoring/jupygrader";
import { markByHeadings } from "./authoring/points";
import { quizJourney } from "./authoring/quiz";
import { sourcePage } from "./authoring/source";
import { acceptSuggestions } from "./authoring/suggestion";
import { testFix } from "./authoring/test-fix";
import { test } from "./support/test";

test.describe.configure({ mode: "parallel" });

test("a wrong test is fixed after release, and rolled back", testFix);
test("a model's suggestions are no marks until a marker accepts them", acceptSuggestions);
test("a source is checked beside its release, and edited in the browser", sourcePage);
test("a quiz is answered in the browser, marked and read", quizJourney);
test("a notebook with only headings is marked, and its artefacts taken", markByHeadings);
test("a jupygrader class is autograded and marked", jupygraderClass);
