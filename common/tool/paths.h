/* Finding the other tools, and the files behind names. */
#ifndef TOOL_PATHS_H
#define TOOL_PATHS_H

char *join_path(const char *folder, const char *name);

/* Where symbolic links lead, even if nothing is there yet. NULL, with errno set, on a loop. */
const char *follow_links(const char *path);
char *folder_of(const char *path);

/* The folder in which this program is installed, given its argv[0]. NULL if that is unknown. */
const char *find_home(const char *invoked_as);
/* The tool in `home`, or its bare name if PATH finds that same file or `home` lacks it. */
const char *tool_path(const char *home, const char *name);

#endif
