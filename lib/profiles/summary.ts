import { plural } from "@/lib/text/words";
import type { ProfileView } from "./placement";

/** A profile in one line. */
export function summariseProfile(profile: ProfileView): string {
  const { kernel, packages, cpus, memoryMb, cellSeconds, notebookSeconds, pool } = profile;
  return [
    kernel ? `Kernel ${kernel}` : ["Python", ...packages].join(" + "),
    plural(cpus, "CPU"),
    `${memoryMb} MB`,
    `${cellSeconds} s a cell`,
    `${notebookSeconds} s a notebook`,
    `pool ${pool}`,
  ].join(" · ");
}

export const NETWORK_WARNING =
  "Students' code shares the worker's network. It can reach whatever the worker can, services on the worker's own loopback included, and can send hidden tests elsewhere.";
