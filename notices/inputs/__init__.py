"""A company's folder, loaded into frozen records that know their file and line."""
