import { formatString } from "./php";
import type { Assignment, Grade, Site, StoredFile, Submission, User } from "./state";

export const AREAS = {
  attachments: "mod_assign/introattachment",
  work: "assignsubmission_file/submission_files",
  feedback: "assignfeedback_file/feedback_files",
  inline: "assignfeedback_comments/feedback",
};

export const contextOf = (assignment: Assignment): number => assignment.cmid + 9000;

const areaUrl = (site: Site, assignment: Assignment, area: string, itemid: number) =>
  `${site.url}/webservice/pluginfile.php/${contextOf(assignment)}/${area}/${itemid}`;

export const filesView = (
  site: Site,
  assignment: Assignment,
  area: string,
  { id, files }: { id: number; files: StoredFile[] },
) =>
  files.map(({ filename, filepath, bytes }) => ({
    filename,
    filepath,
    filesize: bytes.length,
    fileurl:
      areaUrl(site, assignment, area, id) +
      `${filepath}${filename}`.split("/").map(encodeURIComponent).join("/"),
    isexternalfile: false,
  }));

export function submissionView(site: Site, assignment: Assignment, row: Submission) {
  const { files: _, ...columns } = row;
  const files = filesView(site, assignment, AREAS.work, row);
  const filePlugin = { type: "file", fileareas: [{ area: "submission_files", files }] };
  return {
    ...columns,
    plugins: [...(assignment.fileSubmissions ? [filePlugin] : []), { type: "comments" }],
  };
}

export function gradeView({ comment: _comment, files: _files, ...columns }: Grade) {
  return { ...columns, grade: columns.grade.toFixed(5) };
}

export function feedbackPlugins(site: Site, assignment: Assignment, grade: Grade) {
  // Text is tidied on its way out, so it never comes back byte for byte.
  const text = grade.comment
    .replaceAll("@@PLUGINFILE@@", areaUrl(site, assignment, AREAS.inline, grade.id))
    .replaceAll("<br>", "<br />")
    .replaceAll("&quot;", '"')
    .replaceAll("&#92;", "\\");
  const comments = {
    type: "comments",
    fileareas: [{ area: "feedback", files: [] }],
    editorfields: [{ name: "comments", description: "Feedback comments", text, format: 1 }],
  };
  const files = filesView(site, assignment, AREAS.feedback, grade);
  return [
    ...(assignment.comments ? [comments] : []),
    { type: "editpdf", fileareas: [{ area: "download", files: [] }] },
    ...(assignment.feedbackFiles
      ? [{ type: "file", fileareas: [{ area: "feedback_files", files }] }]
      : []),
  ];
}

export const userView = (site: Site, user: User, caller: User) => ({
  id: user.id,
  fullname: user.fullname,
  ...(user.email && { email: user.email }),
  ...((site.settings.showsUsernames || user === caller) && { username: user.username }),
  roles: [{ roleid: 5, name: "", shortname: user.role, sortorder: 0 }],
  groups: user.groupIds.map((id) => ({ id, name: formatString(site.groups.get(id) ?? "") })),
});

export function configsView(assignment: Assignment) {
  const configs = (subtype: string, plugin: string, values: object) =>
    Object.entries({ enabled: 1, ...values }).map(([name, value]) => ({
      plugin,
      subtype,
      name,
      value: String(value),
    }));
  const limits = {
    maxfilesubmissions: assignment.maxFiles,
    maxsubmissionsizebytes: assignment.maxBytes,
    filetypeslist: assignment.fileTypes,
  };
  return [
    ...(assignment.fileSubmissions ? configs("assignsubmission", "file", limits) : []),
    ...configs("assignsubmission", "comments", {}),
    ...(assignment.comments ? configs("assignfeedback", "comments", {}) : []),
    ...(assignment.feedbackFiles ? configs("assignfeedback", "file", {}) : []),
  ];
}
