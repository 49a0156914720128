import { z } from "zod";

const isLoopback = (host: string) => /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/.test(host);

/** Where people are when they copy an address, rather than the site's root. */
const INNER_PAGE =
  /\/(courses\/\d.*|api\/v1.*|(login|my|course|mod|webservice)(\/.*)?|index\.php)$/;

/** A site's root, spelt one way and without a final slash. */
export const siteAddressSchema = z
  .string()
  .trim()
  .max(500, "Keep the address under 500 characters.")
  .transform((text, context) => {
    const refuse = (message: string) => {
      context.addIssue(message);
      return z.NEVER;
    };
    const url = URL.parse(text.includes("://") ? text : `https://${text}`);
    if (!url) return refuse("Give an address such as https://moodle.example.edu.");
    if (url.username || url.password) return refuse("Leave any name and password out of it.");
    if (url.protocol !== "https:" && !(url.protocol === "http:" && isLoopback(url.hostname))) {
      return refuse("Use https. Plain http would expose tokens, so it is for this machine only.");
    }
    const path = url.pathname.replace(/\/+/g, "/").replace(INNER_PAGE, "").replace(/\/$/, "");
    return `${url.origin}${path}`;
  });
