/**
 * What a source needs from the course around it is stored with it, under these paths. Uploads and
 * course folders lose their dot files, so no file of an author's or a student's can be here.
 */
export const COURSE_FILES = {
  /** What nbgrader_config.py comes to for this assignment. The file itself may hold passwords. */
  settings: ".course/settings.json",
  /** What in it was not applied. Having this file, even empty, says that the course was read. */
  unapplied: ".course/unapplied.json",
  header: ".course/header.ipynb",
  footer: ".course/footer.ipynb",
  templates: ".course/autotests.yml",
};

export const isCourseFile = ({ path }: { path: string }): boolean => path.startsWith(".course/");
