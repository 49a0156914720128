"use client";

import { useRouter } from "next/navigation";
import { AnonymousBadge } from "../anonymity/anonymous-badge";

export type AssignmentChoice = {
  assignments: { id: string; name: string; anonymous?: boolean }[];
  chosenId: string;
};

export function AssignmentPicker({ assignments, chosenId }: AssignmentChoice) {
  const router = useRouter();
  return (
    <>
      <select
        aria-label="Assignment"
        className="control max-w-48 font-medium"
        defaultValue={chosenId}
        onChange={({ target }) => router.push(`?assignment=${target.value}`)}
      >
        {assignments.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      {assignments.find(({ id }) => id === chosenId)?.anonymous && <AnonymousBadge />}
    </>
  );
}
