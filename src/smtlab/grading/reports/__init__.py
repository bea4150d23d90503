"""The pages and tables that grading writes."""
