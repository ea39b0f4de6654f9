"""Who runs this installation: edited in the admin, shown on pages, PDFs and mails."""
