import { randomBytes } from "node:crypto";
import type { FakeLms } from "../fake-lms";
import { assignmentRoutes } from "./assignments";
import { controlsOf } from "./controls";
import { downloadsOf } from "./downloads";
import { fileRoutes, storage } from "./files";
import { gradingRoutes } from "./grading";
import { type Asked, dispatch, listen, type Reply } from "./http";
import { importGradebook } from "./importer";
import { peopleRoutes } from "./people";
import { Site } from "./site";
import { submissionRoutes } from "./submissions";

const ROUTES = [
  ...[...peopleRoutes, ...assignmentRoutes, ...submissionRoutes],
  ...[...gradingRoutes, ...fileRoutes],
];

const BAD_TOKEN: Reply = {
  status: 401,
  headers: { "WWW-Authenticate": 'Bearer realm="canvas-lms"' },
  body: { errors: [{ message: "Invalid access token." }] },
};

const THROTTLED = {
  403: "403 Forbidden (Rate Limit Exceeded)\n",
  429: "429 Too Many Requests (Rate Limit Exceeded)\n",
};

/** Stands before the site and its file store. `usual` does what they would have done. */
export type Meddler = (asked: Asked, usual: () => Promise<Reply>) => Reply | Promise<Reply>;

const isGrade = ({ method, body }: Asked) =>
  method === "PUT" && /posted_grade|excuse/.test(String(body));

export async function startCanvas() {
  const site = new Site();
  const controls = controlsOf(site);
  const requests: Asked[] = [];
  const tokensSeenElsewhere: string[] = [];
  const tokens: string[] = [];
  let throttled: (keyof typeof THROTTLED)[] = [];
  let gradesLeft = Infinity;
  let meddler: Meddler | undefined;

  function renewToken(): string {
    site.token = `17~${randomBytes(32).toString("hex")}`;
    tokens.push(site.token);
    return site.token;
  }

  function answer(asked: Asked): Reply {
    if (gradesLeft <= 0) return { status: 503, body: "<h1>Service Unavailable</h1>" };
    if (asked.headers.authorization !== `Bearer ${site.token}`) return BAD_TOKEN;
    const status = throttled.shift();
    const cost = { "X-Request-Cost": "0.1", "X-Rate-Limit-Remaining": status ? "0.0" : "599.9" };
    if (status) return { status, headers: cost, body: THROTTLED[status] };
    const reply = dispatch(site, ROUTES, asked);
    if (isGrade(asked) && --gradesLeft === 0) return { hangUp: true };
    return { ...reply, headers: { ...cost, ...reply.headers } };
  }

  const through = (asked: Asked, usual: () => Reply | Promise<Reply>) => {
    requests.push(asked);
    return meddler ? meddler(asked, async () => usual()) : usual();
  };
  const main = await listen((asked) => through(asked, () => answer(asked)));
  const store = await listen((asked) => {
    const whole = `${asked.url} ${JSON.stringify(asked.headers)} ${asked.body}`;
    tokensSeenElsewhere.push(...tokens.filter((token) => whole.includes(token.slice(3))));
    return through(asked, () => storage(site, asked));
  });
  Object.assign(site, { url: main.url, storageUrl: store.url });
  renewToken();
  controls.enrol({ id: site.teacherId, name: "Tess Teacher", role: "teacher" });
  controls.enrol({ name: "Test Student", role: "student_view" });

  const fake = {
    ...controls,
    ...downloadsOf(site),
    importGradebook: (csv: string | Buffer) => importGradebook(site, String(csv)),
    ...{ kind: "canvas" as const, url: site.url, courseId: site.courseId, renewToken },
    get token() {
      return site.token;
    },
    /** Its policies, the teacher's permissions and all that it holds. */
    site,
    /** To either port. */
    requests,
    /** Every token that the file store, on its own port, was shown. */
    tokensSeenElsewhere,
    /** Answers the next requests with these. */
    throttle(...statuses: typeof throttled) {
      throttled = statuses;
    },
    meddle(next: Meddler | undefined) {
      meddler = next;
    },
    breakAfter(grades: number) {
      gradesLeft = grades;
    },
    mend() {
      gradesLeft = Infinity;
      meddler = undefined;
    },
    async close() {
      await Promise.all([main.close(), store.close()]);
    },
  };
  return fake satisfies FakeLms;
}

export type FakeCanvas = Awaited<ReturnType<typeof startCanvas>>;
