import { testFix } from "./authoring/test-fix";
import { test } from "./support/test";

test.describe.configure({ mode: "parallel" });

test("a wrong test is fixed after release, and rolled back", testFix);
