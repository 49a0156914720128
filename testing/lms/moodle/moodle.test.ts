import { describe, expect, test } from "vitest";
import { siteForTest } from "./each-test";

type Fields = Record<string, string>;

async function setUp(options = {}) {
  const { site, ada, bo } = await siteForTest();
  const id = site.addAssignment({ name: "Tides", maxGrade: 10, ...options });
  async function post(script: string, body: URLSearchParams | FormData) {
    const response = await fetch(`${site.url}/${script}`, { method: "POST", body });
    expect(response.status).toBe(200);
    return response.json();
  }
  const call = (wsfunction: string, fields: Fields = {}, wstoken = site.token) =>
    post(
      "webservice/rest/server.php",
      new URLSearchParams({ wstoken, wsfunction, moodlewsrestformat: "json", ...fields }),
    );
  const entry = { attemptnumber: "-1", addattempt: "0", workflowstate: "" };
  const grade = (fields: Fields) =>
    call("mod_assign_save_grade", {
      ...entry,
      assignmentid: id,
      userid: ada,
      applytoall: "0",
      ...fields,
    });
  return { site, ada, bo, id, post, call, grade, entry };
}

describe("the fake Moodle", () => {
  test("refuses missing, unknown and mistyped keys", async () => {
    const { grade } = await setUp();
    const wrong: Fields[] = [{}, { grade: "5", mark: "5" }, { grade: "7,5" }];
    for (const fields of [...wrong, { grade: "5", addattempt: "false" }]) {
      expect(await grade(fields)).toMatchObject({ errorcode: "invalidparameter" });
    }
    expect(await grade({ grade: "5" })).toBeNull();
  });

  test("sends each shape of error with HTTP 200", async () => {
    const { site, ada, id, post, call } = await setUp();
    expect(await call("mod_assign_get_assignments", {}, "nope")).toMatchObject({
      exception: "moodle_exception",
      errorcode: "invalidtoken",
    });
    for (const script of ["webservice/upload.php", "webservice/pluginfile.php/1/a/b/0/c"]) {
      const reply = await post(script, new URLSearchParams({ token: "nope" }));
      expect([reply.errorcode, "error" in reply, "exception" in reply]).toEqual([
        "invalidtoken",
        true,
        false,
      ]);
    }
    const asked = { "assignmentids[0]": id };
    const codeFor = async (token: string) =>
      (await call("mod_assign_get_grades", asked, token)).warnings[0].warningcode;
    expect([await codeFor(site.token), await codeFor(site.tokenOf(ada))]).toEqual(["3", "1"]);
  });

  test("loses the fields past max_input_vars", async () => {
    const { site, ada, bo, id, call, entry } = await setUp();
    const rows = [ada, bo].flatMap((userid, index) =>
      Object.entries({ ...entry, userid, grade: "6" }).map(([key, value]) => [
        `grades[${index}][${key}]`,
        value,
      ]),
    );
    site.settings.maxInputVars = 10;
    const fields = { assignmentid: id, applytoall: "0", ...Object.fromEntries(rows) };
    expect(await call("mod_assign_save_grades", fields)).toBeNull();
    expect([ada, bo].map((user) => site.seenBy(id, user).grade)).toEqual([6, null]);
  });

  test.each([
    ["above the maximum", {}, "10.5"],
    ["negative", {}, "-2"],
    ["under a rubric", { rubric: true }, "5"],
    ["past the end of a scale", { maxGrade: -4 }, "5"],
  ])("says null to a grade that is %s, and drops it", async (_, options, sent) => {
    const { site, ada, id, grade } = await setUp(options);
    expect(await grade({ grade: sent })).toBeNull();
    expect(site.recordOf(id, ada).grade).toBeNull();
  });

  test("erases a comment and a workflow state that are not sent again", async () => {
    const { site, ada, id, grade } = await setUp({ workflow: true });
    site.gradeByHand(id, ada, 4, "Good", { state: "released", files: { "a.txt": "a" } });
    expect(site.seenBy(id, ada)).toMatchObject({ grade: 4, comments: ["Good"] });
    await grade({ grade: "5" });
    const files = [{ name: "a.txt", text: "a" }];
    expect(site.recordOf(id, ada)).toEqual({ grade: 5, html: "", state: "", files });
    expect(site.seenBy(id, ada)).toEqual({ grade: null, comments: [], files: [] });
  });

  test("grades a whole group with applytoall", async () => {
    const { site, ada, bo, grade } = await setUp();
    const id = site.addAssignment({ name: "Pairs", groups: { Gulls: [ada, bo] } });
    await grade({ assignmentid: id, grade: "9", applytoall: "1" });
    expect(site.seenBy(id, bo).grade).toBe(9);
  });

  test("warns of submitting for grading without drafts, and drops surplus files", async () => {
    const { site, ada, id, post, call } = await setUp({ maxFiles: 1 });
    const token = site.tokenOf(ada);
    const body = new FormData();
    body.set("token", token);
    for (const [key, name] of ["a.py", "b.py", "a.py"].entries()) {
      body.set(`file_${key}`, new Blob(["x"]), name);
    }
    const [{ itemid }, , repeated] = await post("webservice/upload.php", body);
    expect(repeated.errortype).toBe("filenameexist");
    const saving = { assignmentid: id, "plugindata[files_filemanager]": `${itemid}` };
    expect(await call("mod_assign_save_submission", saving, token)).toEqual([]);
    const submitting = { assignmentid: id, acceptsubmissionstatement: "1" };
    expect(await call("mod_assign_submit_for_grading", submitting, token)).toMatchObject([
      { warningcode: "couldnotsubmitforgrading" },
    ]);
    expect(site.workOf(id, ada)).toEqual({
      status: "submitted",
      files: [{ name: "a.py", text: "x" }],
    });
  });
});
