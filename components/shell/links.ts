const withQuery = (path: string, query: Record<string, string | undefined>): string => {
  const given = Object.entries(query).flatMap(([key, value]) => (value ? [[key, value]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
};

/** The addresses of a course's pages. */
export const linksOf = (courseId: string) => {
  const home = `/courses/${courseId}`;
  return {
    home,
    assignments: `${home}/assignments`,
    submissions: (assignment?: string, status?: string) =>
      withQuery(`${home}/submissions`, { assignment, status }),
    grading: (assignment?: string, submission?: string) =>
      withQuery(`${home}/grading`, { assignment, submission }),
    students: `${home}/students`,
    student: (enrolmentId: string) => `${home}/students/${enrolmentId}`,
    feedback: (enrolmentId: string, assignmentId: string) =>
      `${home}/students/${enrolmentId}/feedback/${assignmentId}`,
    settings: `${home}/settings`,
  };
};
