"""A small program for each release, as a user of that release wrote it. Never edit one."""
