import { type ComponentProps, memo } from "react";

type Props = { html: string } & ComponentProps<"div">;

/**
 * Shows HTML from lib/render, which has sanitised it. Nothing else may be passed here.
 * Memoised, or React would parse the same HTML again on each render.
 */
export const Rendered = memo(function Rendered({ html, ...props }: Props) {
  // biome-ignore lint/security/noDangerouslySetInnerHtml: sanitised on the server
  return <div {...props} dangerouslySetInnerHTML={{ __html: html }} />;
});
