import { posix } from "node:path";
import { unescape as percentDecode } from "node:querystring";
import type { MimeBundle } from "@/lib/notebook/types";
import { renderLink, safeAttributes } from "./attributes";
import { type Context, spend } from "./context";
import { escapeHtml, placeholder } from "./escape";
import type { HtmlElement } from "./html-tree";

const SVG = "image/svg+xml";
const IMAGE_TYPES = [SVG, "image/png", "image/jpeg", "image/gif", "image/webp"];
const DATA_URL = /^data:image\/(?:png|jpe?g|gif|webp|bmp|avif|svg\+xml)[;,]/i;

/** In an `img`, an SVG can neither run scripts nor fetch. It shows only if it names its namespace. */
export function svgUrl(markup: string): string {
  const named = /\sxmlns\s?=/.test(markup)
    ? markup
    : markup.replace(/<svg/i, '<svg xmlns="http://www.w3.org/2000/svg"');
  return `data:${SVG};base64,${Buffer.from(named.trim()).toString("base64")}`;
}

/** The bundle's best picture as a data URL. marimo sends URLs where Jupyter sends base64. */
export function bundleImage(bundle: MimeBundle): string | undefined {
  const type = IMAGE_TYPES.find((name) => bundle[name]);
  const value = type && bundle[type];
  if (!value) return undefined;
  if (value.startsWith("data:")) return value;
  if (type === SVG && value.includes("<")) return svgUrl(value);
  return `data:${type};base64,${value.replace(/\s+/g, "")}`;
}

const own = <T>(record: Record<string, T>, key: string) =>
  Object.hasOwn(record, key) ? record[key] : undefined;

function resolve(source: string, context: Context): string | undefined {
  if (source.startsWith("data:")) return source;
  for (const name of [source, percentDecode(source.replace(/[?#].*/s, ""))]) {
    const attached = own(context.attachments, name.replace(/^attachment:/, ""));
    const found = attached
      ? bundleImage(attached)
      : own(context.images, posix.normalize(name.replaceAll("\\", "/")));
    if (found) return found;
  }
  return undefined;
}

/** An `img` whose picture is in the page itself, or words in its place. */
export function renderImage(
  attributes: HtmlElement["attributes"],
  context: Context,
  insideLink = false,
): string {
  const source = attributes.src?.trim() ?? "";
  const alt = attributes.alt?.trim().slice(0, 300);
  const name = alt || (source.startsWith("data:") ? "" : source.slice(0, 100));
  const words = (label: string) => placeholder(name ? `${label}: ${name}` : label);
  if (/^(?:https?:)?\/\//i.test(source)) {
    const text = words("Image on the web");
    return insideLink ? text : renderLink(source.replace(/^\/\//, "https://"), text);
  }
  const url = context.budget.images > 0 ? resolve(source, context) : "";
  if (url === undefined) return words("Missing image");
  if (!url || !spend(context, "images", url.length)) {
    context.budget.images = 0;
    return words("Image too large to show");
  }
  if (!DATA_URL.test(url)) return words("Unreadable image");
  const rest = safeAttributes({ name: "img", attributes, children: [] });
  return `<img src="${escapeHtml(url)}" alt="${escapeHtml(alt || "Figure")}"${rest}>`;
}
