const INSTALL_COMMANDS = [
  "apt-get install -y bubblewrap",
  "dnf install -y bubblewrap",
  "zypper --non-interactive install bubblewrap",
  "pacman -S --noconfirm bubblewrap",
  "apk add bubblewrap",
];

/** Kernel settings that forbid user namespaces: the value that does, then one that allows them. */
const SWITCHES = [
  ["kernel.apparmor_restrict_unprivileged_userns", "1", "0"],
  ["kernel.unprivileged_userns_clone", "0", "1"],
  ["user.max_user_namespaces", "0", "15000"],
] as const;

export const bubblewrapInstallCommand = (hasProgram: (name: string) => boolean) =>
  INSTALL_COMMANDS.find((command) => hasProgram(command.split(" ")[0] ?? ""));

/** What to do about a bubblewrap that is installed, and failed for this reason. */
export function sandboxFix(
  reason: string,
  kernelSetting: (name: string) => string | undefined,
  pythonPrefix: string,
): string {
  if (/Unknown option/.test(reason)) return "Install bubblewrap 0.7 or later.";
  if (/PermissionError|No module named|error while loading shared/.test(reason)) {
    return `chmod -R a+rX '${pythonPrefix.replaceAll("'", "'\\''")}'`;
  }
  for (const [name, forbidding, allowing] of SWITCHES) {
    if (kernelSetting(name) !== forbidding) continue;
    return `echo ${name}=${allowing} | sudo tee -a /etc/sysctl.d/60-markbook.conf | sudo sysctl -p -`;
  }
  return "Allow user namespaces. For Docker: docker run --security-opt seccomp=unconfined --security-opt apparmor=unconfined --security-opt systempaths=unconfined";
}
