import type { Meddler } from ".";

const CORE_ROUTES = [
  /^GET \/api\/v1\/courses\/\d+\/(users|assignments)$/,
  /^GET .*\/assignments\/\d+\/(overrides|submissions)$/,
  /^GET \/api\/v1\/(files|progress)\//,
  /^(PUT|POST|DELETE) /,
];

const EXTRA_FIELDS = new Set([
  ...["enrollments", "email", "login_id", "sis_user_id", "submission_types", "assignment_visible"],
  ...["group_category_id", "grade_group_students_individually", "only_visible_to_overrides"],
]);

const withoutExtras = (body: object): unknown =>
  JSON.parse(JSON.stringify(body, (key, value) => (EXTRA_FIELDS.has(key) ? undefined : value)));

/** A site with only the routes and fields that grading cannot do without. */
export const bare: Meddler = async ({ method, url, body }, usual) => {
  const isCore = CORE_ROUTES.some((route) => route.test(`${method} ${url.pathname}`));
  if (url.pathname.startsWith("/api/") && !isCore) {
    return { status: 404, body: { errors: [{ message: "No such resource." }] } };
  }
  if (body.includes("onlyStudentIds")) {
    return { body: { errors: [{ message: "The field onlyStudentIds is not defined." }] } };
  }
  if (url.searchParams.get("enrollment_type[]") === "student_view") {
    url.searchParams.set("enrollment_type[]", "student");
  }
  const reply = await usual();
  if (method === "DELETE") return { status: 204 };
  const isJson = reply.body && typeof reply.body === "object" && !Buffer.isBuffer(reply.body);
  return isJson ? { ...reply, body: withoutExtras(reply.body as object) } : reply;
};
