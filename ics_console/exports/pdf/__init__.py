"""The report and the forms. Text is drawn straight on the canvas, so none of it is ever read as markup."""
