import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { UserError } from "@/lib/errors";
import { chooseToken, chooseUrl, readSiteConfig, type Sources, siteRoot } from "./site-config";

const [HOME, AWAY] = ["https://moodle.example.edu", "https://other.example.org"];

describe("mograder.toml", () => {
  const text = `title = "Océans"\n[moodle]\nurl = "${HOME}"\ncourse_id = 7\ncsv = "x"\n`;

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["a byte-order mark and CRLF", Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["a code page", Buffer.from(text, "latin1")],
    ["a quoted id", Buffer.from(text.replace("7", '"7"'))],
  ])("is read with %s", (_, bytes) => {
    expect(readSiteConfig(bytes)).toEqual({ url: HOME, courseId: "7" });
  });

  test("has its faults placed, without being quoted", () => {
    const read = (toml: string) => () => readSiteConfig(Buffer.from(`[moodle]\n${toml}`));
    expect(read("token = s3cret")).toThrow(/^(?!.*s3cret).*Line 2/s);
    expect(read("course_id = 7.5")).toThrow("moodle.course_id: Give the number");
    expect(read("url = 7")).toThrow("moodle.url: Give text");
  });

  test("is read or refused, whatever it holds", async () => {
    const lines = fc.oneof(fc.string(), fc.constantFrom("[moodle]", "[[moodle]]", "url = [1]"));
    await fc.assert(
      fc.property(fc.array(lines), (given) => {
        try {
          expect(readSiteConfig(Buffer.from(given.join("\n"))).courseId).toBeUndefined();
        } catch (error) {
          expect(error).toBeInstanceOf(UserError);
        }
      }),
    );
  });
});

test("an address is cut back to the site's root", () => {
  for (const rest of ["", "/", "/course/view.php?id=7", "/mod/assign/view.php", "/index.php"]) {
    expect(siteRoot(` Moodle.example.edu/learn${rest}`)).toBe(`${HOME}/learn`);
  }
  for (const wrong of ["ftp://example.edu", "https://ada:pw@example.edu", "a b"]) {
    expect(() => siteRoot(wrong)).toThrow("must look like");
  }
});

describe("the site and token", () => {
  function choose(given: Partial<Sources>) {
    const sources = { flags: {}, environment: {}, config: {}, ...given };
    const url = chooseUrl(sources);
    return `${url} ${chooseToken(url, sources)}`;
  }
  const from = (name: string) => ({ url: `https://${name}.example`, token: name });
  const cached = { url: `${HOME}/`, token: "saved" };

  test("come from options, the environment, the file and the last login, in that order", () => {
    const [flags, environment, config] = [from("flag"), from("env"), from("file")];
    expect(choose({ flags, environment, config, cached })).toBe("https://flag.example flag");
    expect(choose({ environment, config, cached })).toBe("https://env.example env");
    expect(choose({ config, cached })).toBe("https://file.example file");
    expect(choose({ config: { url: HOME }, cached })).toBe(`${HOME} saved`);
    expect(choose({ config: { url: HOME }, environment: { token: "env" } })).toBe(`${HOME} env`);
    expect(choose({ cached })).toBe(`${HOME} saved`);
    expect(() => choose({})).toThrow("MOGRADER_MOODLE_URL");
  });

  test("are never one site's token and another's address", () => {
    const config = { url: AWAY };
    expect(() => choose({ config, cached })).toThrow("is not sent elsewhere");
    expect(() => choose({ config, cached, environment: { token: "saved" } })).toThrow("not sent");
    expect(() => choose({ flags: { url: AWAY }, config: from("file") })).toThrow("no token");
  });
});
