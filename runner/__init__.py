"""The program inside the sandbox. It runs cells and reports; it never scores."""
