"""Which files make up the site and the drafts; incremental, atomic writing."""
