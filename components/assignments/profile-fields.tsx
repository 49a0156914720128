import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { NETWORK_WARNING, summariseProfile } from "@/lib/profiles/summary";
import { profileChoicesQuery } from "../data/queries";
import { useCourse } from "../shell/course-context";
import { SelectField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { LimitFields } from "./limit-fields";

/** The profile and the limits under it. Picking another fills in that profile's limits. */
export function ProfileFields({ pipeline: { settings, execution } }: { pipeline: Pipeline }) {
  const { data: open = [], error } = useQuery(profileChoicesQuery(useCourse().id));
  // The one in use may be a colleague's pick, which this instructor can keep but could not make.
  const { profile: inUse } = execution;
  const choices = inUse && !open.some(({ id }) => id === inUse.id) ? [inUse, ...open] : open;
  const [chosenId, setChosenId] = useState(inUse?.id ?? "");
  const chosen = choices.find(({ id }) => id === chosenId);
  const hint = chosen && [chosen.description, summariseProfile(chosen)].filter(Boolean).join(" · ");
  return (
    <>
      <ErrorNotice error={error} />
      {choices.length > 0 && (
        <SelectField
          label="Profile"
          hint={hint ?? "The source's own packages, without the network."}
          name="profileId"
          value={chosenId}
          onChange={({ target }) => setChosenId(target.value)}
        >
          <option value="">None</option>
          {choices.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
      )}
      {chosen?.network && <Notice tone="warn">{NETWORK_WARNING}</Notice>}
      <LimitFields
        key={chosenId}
        limits={chosen && chosen.id !== inUse?.id ? chosen : settings}
        ceiling={chosen}
      >
        New limits apply from the next run.{chosen && " The profile's are the most allowed."}
      </LimitFields>
    </>
  );
}
