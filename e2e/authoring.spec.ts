import { test } from "./support/test";

test.describe.configure({ mode: "parallel" });
