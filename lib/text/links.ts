const withQuery = (path: string, query: Record<string, string | undefined>): string => {
  const given = Object.entries(query).flatMap(([key, value]) => (value ? [[key, value]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
};

/** The Grading tab's pages, besides the marking desk. */
export type GradingView =
  "groups" | "suggestions" | "markers" | "regrades" | "insight" | "similarity";

/** An assignment's own pages, besides its table of points. */
export type AssignmentView = "source" | "versions" | "deadlines" | "schedule";

/** Which of the pile the marking desk goes through. */
export type PileFilter = "mine" | "failed" | "flagged" | "regrades";

type Place = { question?: string; only?: PileFilter };

/** The addresses of a course's pages. */
export const linksOf = (courseId: string) => {
  const home = `/courses/${courseId}`;
  return {
    home,
    assignments: `${home}/assignments`,
    assignment: (id: string, view?: AssignmentView, query: Record<string, string> = {}) =>
      withQuery(`${home}/assignments/${id}${view ? `/${view}` : ""}`, query),
    quizPreview: (id: string) => `${home}/assignments/${id}/quiz`,
    paperEntry: (id: string, paper?: string) =>
      withQuery(`${home}/assignments/${id}/quiz/paper`, { paper }),
    submissions: (assignment?: string, status?: string) =>
      withQuery(`${home}/submissions`, { assignment, status }),
    /** With a question, the desk shows that question across the class. */
    grading: (assignment?: string, submission?: string, place: Place = {}) =>
      withQuery(`${home}/grading`, { assignment, submission, ...place }),
    gradingView: (view: GradingView, assignment: string, query: Record<string, string> = {}) =>
      withQuery(`${home}/grading/${view}`, { assignment, ...query }),
    students: `${home}/students`,
    student: (enrolmentId: string) => `${home}/students/${enrolmentId}`,
    feedback: (enrolmentId: string, assignmentId: string) =>
      `${home}/students/${enrolmentId}/feedback/${assignmentId}`,
    ownAssignment: (enrolmentId: string, assignmentId: string) =>
      `${home}/students/${enrolmentId}/assignments/${assignmentId}`,
    quiz: (enrolmentId: string, assignmentId: string) =>
      `${home}/students/${enrolmentId}/quiz/${assignmentId}`,
    lms: `${home}/lms`,
    settings: `${home}/settings`,
  };
};
