import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempDisposableSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeReceipt } from "./receipt";

test("sha256sum checks a student's files against the saved receipt", () => {
  using folder = mkdtempDisposableSync(join(tmpdir(), "markbook-receipt-"));
  const path = "marées (1).ipynb";
  const sha256 = createHash("sha256").update("work").digest("hex");
  const input = writeReceipt(
    { number: 2, at: "2026-03-29T01:00:07.250Z", by: "Bo", files: [{ path, size: 4, sha256 }] },
    { course: "Two\nlines", assignment: "hw", student: "Ada", timeZone: "Europe/London" },
  );
  expect(input).toContain("29 Mar 2026, 02:00:07 Europe/London (2026-03-29T01:00:07.250Z)");
  const check = (content: string) => {
    writeFileSync(join(folder.path, path), content);
    execFileSync("sha256sum", ["--check", "--strict"], { cwd: folder.path, input, stdio: "pipe" });
  };
  check("work");
  expect(() => check("edited")).toThrow("did NOT match");
});
