import type { ComponentProps } from "react";

/** Shows HTML from lib/render, which has sanitised it. Nothing else may be passed here. */
export const Rendered = ({ html, ...props }: { html: string } & ComponentProps<"div">) => (
  // biome-ignore lint/security/noDangerouslySetInnerHtml: sanitised on the server
  <div {...props} dangerouslySetInnerHTML={{ __html: html }} />
);
