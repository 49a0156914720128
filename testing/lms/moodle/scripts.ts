import { randomBytes } from "node:crypto";
import { COURSE_FUNCTIONS } from "./course-functions";
import { GRADING_FUNCTIONS } from "./grading-functions";
import { accessDenied, cleanFileName, MoodleException, noRecord, type PhpArray } from "./php";
import { ownerOf } from "./rules";
import { define, type WebFunction } from "./service";
import { isStaff, type Site, type StoredFile, type User } from "./state";
import { SUBMISSION_FUNCTIONS } from "./submission-functions";
import { AREAS, contextOf } from "./views";

const FUNCTIONS: Record<string, WebFunction> = {
  ...COURSE_FUNCTIONS,
  ...SUBMISSION_FUNCTIONS,
  ...GRADING_FUNCTIONS,
  core_webservice_get_site_info: define({}, (_, { site: { settings, url }, caller }) => ({
    sitename: "Example University",
    siteurl: url,
    userid: caller.id,
    username: caller.username,
    fullname: caller.fullname,
    release: "4.5.6 (Build: 20250811)",
    functions: Object.keys(FUNCTIONS)
      .filter((name) => !settings.without.includes(name))
      .map((name) => ({ name, version: "2024100706" })),
    uploadfiles: Number(settings.uploads),
    downloadfiles: Number(settings.downloads),
    usermaxuploadfilesize: settings.maxUploadBytes,
  })),
};

export function issueToken(site: Site, user: User): string {
  const token = randomBytes(16).toString("hex");
  site.tokens.set(token, { userId: user.id });
  return token;
}

function authenticate(site: Site, token: unknown): User {
  const held = site.tokens.get(String(token));
  const user = site.users.get(held?.userId ?? 0);
  if (!user) throw new MoodleException("invalidtoken", "Invalid token - token not found");
  if (held?.expired) {
    // Moodle deletes it, so the next try hears that there is no such token.
    site.tokens.delete(String(token));
    throw accessDenied();
  }
  if (site.settings.maintenance) {
    throw new MoodleException("sitemaintenance", "The site is undergoing maintenance.");
  }
  if (!site.settings.webServices || !site.settings.mobileService) throw accessDenied();
  return user;
}

export function restServer(site: Site, post: PhpArray): unknown {
  const { wstoken, wsfunction, moodlewsrestformat: _, ...params } = post;
  const caller = authenticate(site, wstoken);
  const name = String(wsfunction);
  if (!Object.hasOwn(FUNCTIONS, name)) throw noRecord();
  if (site.settings.without.includes(name)) throw accessDenied();
  return FUNCTIONS[name]?.(params, { site, caller });
}

export function tokenScript(site: Site, { username, password, service }: PhpArray) {
  if (!site.settings.webServices) {
    const message = "Web services must be enabled in Advanced features.";
    throw new MoodleException("enablewsdescription", message);
  }
  const user = [...site.users.values()].find((one) => one.username === username);
  if (!user || user.password !== password) {
    throw new MoodleException("invalidlogin", "Invalid login, please try again");
  }
  if (service !== "moodle_mobile_app" || !site.settings.mobileService) {
    throw new MoodleException("servicenotavailable", "Web service is not available.");
  }
  return { token: issueToken(site, user), privatetoken: null };
}

export function uploadScript(site: Site, post: PhpArray, files: { name: string; bytes: Buffer }[]) {
  const user = authenticate(site, post.token);
  if (!site.settings.uploads) throw accessDenied();
  const itemid = Number(post.itemid) || site.nextId();
  const area = site.drafts.get(`${user.id}/${itemid}`) ?? [];
  site.drafts.set(`${user.id}/${itemid}`, area);
  const filepath = String(post.filepath ?? "/");
  return files.map(({ name, bytes }) => {
    const filename = cleanFileName(name);
    if (bytes.length > site.settings.maxUploadBytes) {
      return { filename, errortype: "fileoversized", error: "The file is larger than the limit." };
    }
    if (area.some((file) => file.filename === filename && file.filepath === filepath)) {
      return { filename, errortype: "filenameexist", error: "File name already exists" };
    }
    area.push({ filename, filepath, bytes });
    return { component: "user", filearea: "draft", itemid, filename, filepath };
  });
}

/** `path` is what follows `pluginfile.php/`. */
export function pluginFile(site: Site, post: PhpArray, path: string): StoredFile | undefined {
  if (post.token === undefined) {
    throw new MoodleException("missingparam", "A required parameter (token) was missing");
  }
  const user = authenticate(site, post.token);
  if (!site.settings.downloads) throw accessDenied();
  const [context, component, area, itemid, ...rest] = path.split("/").map(decodeURIComponent);
  const assignment = [...site.assignments.values()].find((one) => `${contextOf(one)}` === context);
  if (!assignment) return undefined;
  const own = ownerOf(assignment, user);
  const items = {
    [AREAS.attachments]: [{ id: 0, files: assignment.attachments }],
    [AREAS.work]: assignment.submissions.filter(
      ({ userid, groupid }) => isStaff(user) || (userid === own.userid && groupid === own.groupid),
    ),
    [AREAS.feedback]: assignment.grades.filter(({ userid }) => isStaff(user) || userid === user.id),
  }[`${component}/${area}`];
  return items
    ?.find(({ id }) => `${id}` === itemid)
    ?.files.find(({ filepath, filename }) => filepath + filename === `/${rest.join("/")}`);
}
