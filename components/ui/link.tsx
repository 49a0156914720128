import NextLink from "next/link";
import type { ComponentProps } from "react";

/** Every page is made afresh when it is opened, so prefetching would only add to the server's work. */
export const Link = (props: ComponentProps<typeof NextLink>) => (
  <NextLink prefetch={false} {...props} />
);
