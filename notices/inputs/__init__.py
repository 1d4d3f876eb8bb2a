"""Files as people save and type them, turned into frozen records that know their file and line."""
