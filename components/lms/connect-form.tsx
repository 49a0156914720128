import { useState } from "react";
import { connectLmsAction } from "@/app/actions/lms";
import type { LmsKind } from "@/lib/integrations/lms/types";
import type { LmsStatus } from "@/lib/lms/status/get-status";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Form, SelectField, TextField } from "../ui/field";
import { ErrorNotice } from "../ui/notice";

const TOKEN_HINTS: Record<LmsKind, string> = {
  moodle: "A web-service token of a teacher of the course. It is stored encrypted.",
  canvas: "Make one in Canvas under Account, Settings, New Access Token. It is stored encrypted.",
};

type Props = { sites: LmsStatus["sites"]; confirm: string; onDone?: () => void };

export function ConnectForm({ sites, confirm, onDone }: Props) {
  const courseId = useCourse().id;
  const connect = useAction(connectLmsAction, onDone);
  const [siteId, setSiteId] = useState<string>();
  const [way, setWay] = useState("token");
  const site = sites.find(({ id }) => id === siteId) ?? sites[0];
  if (!site) return null;
  const byLogin = site.takesLogin && way === "login";
  const credentialsIn = (field: (name: string) => string) =>
    byLogin
      ? { by: "login" as const, username: field("username"), password: field("password") }
      : { by: "token" as const, token: field("token") };
  return (
    <Form
      onSubmit={(field) =>
        connect.mutate({ courseId, siteId: site.id, credentials: credentialsIn(field) })
      }
    >
      <SelectField label="Site" value={site.id} onChange={({ target }) => setSiteId(target.value)}>
        {sites.map(({ id, name, url }) => (
          <option key={id} value={id}>
            {name} at {url}
          </option>
        ))}
      </SelectField>
      {site.takesLogin && (
        <SelectField
          label="Connect with"
          value={way}
          onChange={({ target }) => setWay(target.value)}
        >
          <option value="token">A token</option>
          <option value="login">My {site.name} login</option>
        </SelectField>
      )}
      {byLogin ? (
        <>
          <TextField label="Username" name="username" autoComplete="off" required />
          <TextField
            label="Password"
            name="password"
            type="password"
            hint={`It is sent to ${site.name} once, for a token, and is not stored. With single sign-on, use a token.`}
            autoComplete="off"
            required
          />
        </>
      ) : (
        <TextField
          label="Token"
          name="token"
          type="password"
          hint={TOKEN_HINTS[site.kind]}
          autoComplete="off"
          required
        />
      )}
      <ErrorNotice error={connect.error} />
      <Button type="submit" variant="primary" className="self-end" busy={connect.isPending}>
        {confirm}
      </Button>
    </Form>
  );
}
