import { useId, useState } from "react";
import type { Catalogue } from "@/lib/profiles/get-catalogue";
import type { ProfileView } from "@/lib/profiles/placement";
import { DEFAULT_POOL } from "@/lib/profiles/pools";
import { SelectField, TextArea, TextField } from "../ui/field";

type Props = { profile?: ProfileView; workers: Catalogue["workers"] };

/** What a profile's notebooks run with, and where. Live workers supply the suggestions. */
export function RuntimeFields({ profile, workers }: Props) {
  const listId = useId();
  const [runtime, setRuntime] = useState(profile?.kernel ? "kernel" : "python");
  const [pool, setPool] = useState(profile?.pool ?? DEFAULT_POOL);
  const serving = workers.filter(({ pools }) => pools.includes(pool.trim().toLowerCase()));
  const kernels = new Map(
    serving.flatMap((worker) => worker.kernels).map(({ name, displayName }) => [name, displayName]),
  );
  const seen = kernels.size > 0 ? `Found there: ${[...kernels.keys()].join(", ")}.` : "";
  return (
    <>
      <div className="grid grid-cols-[2fr_1fr] gap-3">
        <TextField
          label="Worker pool"
          hint={serving.length > 0 ? "A worker is serving it." : "No worker is serving it yet."}
          name="pool"
          list={`${listId}-pools`}
          value={pool}
          onChange={({ target }) => setPool(target.value)}
          autoComplete="off"
          required
        />
        <TextField
          label="CPUs"
          hint="Each takes a slot."
          name="cpus"
          type="number"
          defaultValue={profile?.cpus ?? 1}
          required
        />
      </div>
      <SelectField
        label="Runs with"
        value={runtime}
        onChange={({ target }) => setRuntime(target.value)}
      >
        <option value="python">What the source asks for, and extra packages</option>
        <option value="kernel">An installed Jupyter kernel</option>
      </SelectField>
      {runtime === "kernel" ? (
        <TextField
          label="Kernel"
          hint={`Its name on every worker of the pool. ${seen}`}
          name="kernel"
          list={`${listId}-kernels`}
          defaultValue={profile?.kernel ?? ""}
          autoComplete="off"
          required
        />
      ) : (
        <TextArea
          label="Extra Python packages"
          hint="One on each line, such as scikit-learn>=1.5."
          name="packages"
          defaultValue={profile?.packages.join("\n")}
        />
      )}
      <datalist id={`${listId}-pools`}>
        {[...new Set(workers.flatMap(({ pools }) => pools))].map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <datalist id={`${listId}-kernels`}>
        {[...kernels].map(([name, displayName]) => (
          <option key={name} value={name} label={displayName} />
        ))}
      </datalist>
    </>
  );
}
