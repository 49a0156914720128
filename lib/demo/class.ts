import { readIpynb } from "@/lib/notebook/ipynb";
import { readMarimo } from "@/lib/notebook/marimo";
import { students, type Username } from "./bank/students";
import { coolingWork } from "./class-cooling";
import { pendulumWork } from "./class-pendulum";
import type { DemoAssignment, DemoStudent } from "./class-types";

/** The invented class and what it handed in, given the text of each student release. */
export function demoClass(releases: Record<DemoAssignment, string>): DemoStudent[] {
  const coolingRelease = readIpynb(releases.cooling, "cooling.ipynb");
  const pendulumRelease = readMarimo(releases.pendulum, "pendulum.py");
  return (Object.keys(students) as Username[]).map((username) => {
    const cooling = coolingWork(coolingRelease, username);
    const pendulum = pendulumWork(pendulumRelease, username);
    return {
      username,
      ...students[username],
      email: `${username}@example.edu`,
      work: { ...(cooling && { cooling }), ...(pendulum && { pendulum }) },
    };
  });
}
