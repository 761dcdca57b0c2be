"""The workbook templates, one to a module. tools/build_templates.py builds them."""
