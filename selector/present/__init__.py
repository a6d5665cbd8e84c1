"""Results in sentences and tables, written once for the terminal, notebook, report and page."""
