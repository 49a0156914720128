import { expect, test } from "vitest";
import { bubblewrapInstallCommand, sandboxFix } from "./sandbox-fix";

const fix = (reason: string, settings: Record<string, string> = {}) =>
  sandboxFix(reason, (name) => settings[name], "/opt/python");

test("names the setting that forbids user namespaces", () => {
  const denied = "bwrap: setting up uid map: Permission denied";
  const ubuntu = "kernel.apparmor_restrict_unprivileged_userns";
  expect(fix(denied, { [ubuntu]: "1" })).toContain(`${ubuntu}=0`);
  expect(fix(denied, { [ubuntu]: "0", "user.max_user_namespaces": "0" })).toContain("=15000");
  expect(fix(denied)).toContain("docker run");
});

test("knows an old bubblewrap and a private Python", () => {
  expect(fix("bwrap: Unknown option --size")).toContain("0.7 or later");
  expect(fix("PermissionError: [Errno 13]")).toBe("chmod -R a+rX '/opt/python'");
});

test("installs with the package manager that is there", () => {
  expect(bubblewrapInstallCommand((name) => name === "dnf")).toBe("dnf install -y bubblewrap");
  expect(bubblewrapInstallCommand(() => false)).toBeUndefined();
});
