c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "WEATHER101"

# Every notebook is released between these two.
c.IncludeHeaderFooter.header = "source/header.ipynb"
c.IncludeHeaderFooter.footer = "source/footer.ipynb"

# The course's own markers, and what students find in place of a solution.
c.ClearSolutions.begin_solution_delimeter = "ANSWER FROM HERE"
c.ClearSolutions.end_solution_delimeter = "ANSWER TO HERE"
c.ClearSolutions.code_stub = {"python": "...  # Replace the dots with your code."}
c.ClearSolutions.text_stub = "*Write your answer here.*"
c.ClearHiddenTests.begin_test_delimeter = "HIDE FROM HERE"
c.ClearHiddenTests.end_test_delimeter = "HIDE TO HERE"

# Students may add to helpers.py, and hand it in with their notebook.
c.Autograde.exclude_overwriting = {"rainfall": ["helpers.py"]}

c.CourseDirectory.ignore.append("notes*")
c.Execute.timeout = 60
