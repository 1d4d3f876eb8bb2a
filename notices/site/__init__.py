"""Which documents and pages make up the site and the drafts."""
