import { buffer } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { only } from "@/db/rows";
import { canvasClass, day } from "@/testing/canvas-class";
import type { Reply } from "@/testing/lms/canvas/http";
import { CanvasClient } from "./client";
import { canvasAt } from "./provider";

const quick = canvasAt({ firstWaitMs: 1 });

describe("a list", () => {
  test("is read to its end, 100 at a time by the query, with every 64-bit id exact", async () => {
    const { fake, lms, ada, bo } = await canvasClass();
    const more = Array.from({ length: 303 }, (_, index) => fake.enrol({ name: `Sam T${index}` }));
    const students = await lms.listStudents(fake.courseId);
    expect(students.map(({ id }) => id).sort()).toEqual([ada, bo, ...more].sort());
    const pages = fake.requests.filter(({ url }) => url.pathname.endsWith("/users"));
    expect(pages.map(({ url, body }) => [url.searchParams.get("per_page"), body.length])).toEqual(
      Array(4).fill(["100", 0]),
    );
  });

  test("is refused rather than given with rounded ids", async () => {
    const { fake, lms } = await canvasClass();
    fake.meddle((asked, usual) => {
      asked.headers.accept = "application/json";
      return usual();
    });
    await expect(lms.listStudents(fake.courseId)).rejects.toThrow(/not in the form.*“id”/);
  });

  test("is refused when its pages go round in a circle", async () => {
    const { fake, lms } = await canvasClass();
    fake.meddle(({ url }) => ({ headers: { Link: `<${url}>; rel="next"` }, body: [] }));
    await expect(lms.listCourses()).rejects.toThrow(/never end/);
    expect(fake.requests).toHaveLength(1);
  });
});

describe("throttling", () => {
  test("is waited out in both its shapes, for a write too", async () => {
    const { fake, lms, ada, lab, open } = await canvasClass();
    fake.throttle(403, 429, 403);
    expect(await lms.listCourses()).toEqual([{ id: fake.courseId, name: "Tides and Waves" }]);
    const opened = await open();
    fake.meddle(({ method }, usual) => {
      if (method === "PUT") {
        fake.throttle(429, 403);
        fake.meddle(undefined);
      }
      return usual();
    });
    await opened.sendGrade({ userId: ada, grade: 7, comment: { text: "Good.", html: "" } });
    expect(fake.seenBy(lab, ada)).toMatchObject({ grade: 7, comments: [expect.any(String)] });
  });

  test("is given up on in the end, as something that may work later", async () => {
    const { fake, lms } = await canvasClass();
    fake.throttle(...Array<429>(20).fill(429));
    await expect(lms.whoAmI()).rejects.toMatchObject({ fault: "unavailable" });
    expect(fake.requests).toHaveLength(7);
  });

  test("does not outlast a job that is cancelled", async () => {
    const { fake } = await canvasClass();
    const job = new AbortController();
    const access = { url: fake.url, token: fake.token, signal: job.signal };
    fake.meddle(() => {
      setTimeout(() => job.abort(new Error("Cancelled.")), 20);
      return { status: 429 };
    });
    const slow = canvasAt({ firstWaitMs: 3_600_000 }).connect(access);
    await expect(slow.whoAmI()).rejects.toThrow("Cancelled.");
  });
});

test.each<[Reply, string, RegExp]>([
  [
    { status: 403, body: { errors: [{ message: "Closed period" }] } },
    "refused",
    /Closed period\.$/,
  ],
  [
    { status: 401, body: { status: "unauthorized", errors: [{ message: "no" }] } },
    "refused",
    /no\./,
  ],
  [{ status: 404 }, "refused", /cannot find/],
  [{ status: 502, body: "<h1>Bad gateway</h1>" }, "unavailable", /HTTP 502/],
  [{ hangUp: true }, "unavailable", /connection to 127/],
  [{ body: "<html>Sign in</html>" }, "refused", /did not answer as Canvas does/],
  [{ body: { errors: [] } }, "refused", /not in the form/],
])("%j is %s, and is not asked again", async (reply, fault, message) => {
  const { fake, lms } = await canvasClass();
  fake.meddle(() => reply);
  const error = await lms.whoAmI().catch((thrown) => thrown);
  expect(error).toMatchObject({ fault, message: expect.stringMatching(message) });
  expect(fake.requests).toHaveLength(1);
});

describe("the token", () => {
  test("is said to have expired, or to be no token at all", async () => {
    const { fake, lms } = await canvasClass();
    const token = fake.renewToken();
    await expect(lms.whoAmI()).rejects.toMatchObject({ fault: "token" });
    const pasted = quick.connect({ url: fake.url, token: `${token}\nx` });
    await expect(pasted.whoAmI()).rejects.toThrow(/not a Canvas token/);
    expect((await quick.connect({ url: fake.url, token }).whoAmI()).name).toBe("Tess Teacher");
  });

  test("stays out of a message that echoes it", async () => {
    const { fake, lms } = await canvasClass();
    const message = `Bad ${fake.token} at ${fake.url}/?verifier=secret`;
    fake.meddle(() => ({ status: 400, body: { message } }));
    await expect(lms.whoAmI()).rejects.toThrow("Canvas refused: Bad … at ….");
  });

  test.each(["Link", "Location"])("does not follow %s to another host", async (header) => {
    const { fake, lms } = await canvasClass();
    const there = `${fake.site.storageUrl}/api/v1/courses`;
    fake.meddle(
      (): Reply =>
        header === "Link"
          ? { headers: { Link: `<${there}>; rel="next"` }, body: [] }
          : { status: 302, headers: { Location: there } },
    );
    await expect(lms.listCourses()).rejects.toThrow(/where the token may not go/);
    expect(fake.requests).toHaveLength(1);
  });

  test("does not finish an upload on another host, nor follow a redirect with a write", async () => {
    const { fake, ada, lab, open, writes } = await canvasClass();
    const elsewhere = { status: 307, headers: { Location: `${fake.site.storageUrl}/done` } };
    const [opened, file] = [await open(), { path: "f.html", bytes: Buffer.from("x") }];
    fake.meddle(({ method }, usual) => (method === "PUT" ? elsewhere : usual()));
    await expect(opened.sendGrade({ userId: ada, grade: 7 })).rejects.toThrow(/as Canvas does/);
    expect(writes()).toHaveLength(1);
    fake.meddle(({ url }, usual) => (url.pathname === "/upload" ? elsewhere : usual()));
    await expect(opened.sendGrade({ userId: ada, grade: 7, file })).rejects.toThrow(/may not go/);
    expect([fake.tokensSeenElsewhere, fake.seenBy(lab, ada).files]).toEqual([[], []]);
  });

  test("would be noticed by the fake's file store", async () => {
    const { fake } = await canvasClass();
    await fetch(fake.site.storageUrl, { headers: { authorization: `Bearer ${fake.token}` } });
    expect(fake.tokensSeenElsewhere).toEqual([fake.token]);
  });
});

test("a site on https never leads to plain http, nor any site to another scheme", () => {
  const client = new CanvasClient({ url: "https://canvas.test", token: "t" }, { firstWaitMs: 1 });
  expect(() => client.resolve("http://canvas.test/files/1")).toThrow(/without encryption/);
  for (const odd of ["data:,x", "ftp://canvas.test/", "https://a:b@canvas.test/", "", null]) {
    expect(() => client.resolve(odd)).toThrow(/cannot be used/);
  }
  expect(client.resolve("//files.test/1").href).toBe("https://files.test/1");
});

test("an id that is not a number never reaches a path", async () => {
  const { fake, lms } = await canvasClass();
  await expect(lms.listAssignments("../accounts/1")).rejects.toThrow(/whole number/);
  expect(fake.requests).toEqual([]);
});

describe("an attachment", () => {
  async function handedIn() {
    const { fake, ada, lab, open } = await canvasClass();
    fake.submit(lab, ada, { "lab.ipynb": "0123456789" }, day(9));
    const opened = await open();
    const file = only(only(await opened.listSubmissions()).files);
    return { fake, read: async () => String(await buffer(opened.download(file))) };
  }

  test("comes through a redirect that the token does not take", async () => {
    const { fake, read } = await handedIn();
    expect(await read()).toBe("0123456789");
    expect(fake.requests.at(-1)?.url.origin).toBe(fake.site.storageUrl);
    expect(fake.tokensSeenElsewhere).toEqual([]);
  });

  test.each<[Reply, string]>([
    [{ body: "01234" }, "unavailable"],
    [{ body: "<html>Please sign in</html>" }, "unavailable"],
    [{ status: 401, headers: { "WWW-Authenticate": "Bearer" }, body: "0123456789" }, "refused"],
  ])("is not %j from the file store", async (reply, fault) => {
    const { fake, read } = await handedIn();
    fake.meddle(({ url }, usual) => (url.origin === fake.url ? usual() : reply));
    await expect(read()).rejects.toMatchObject({ fault });
  });
});
