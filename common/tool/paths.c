#include "common/tool/paths.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/source/file.h"

enum { MOST_LINKS = 40, LONGEST_LINK = 4096 };

char *join_path(const char *folder, const char *name)
{
	Buffer path = {0};

	buffer_printf(&path, "%s/%s", folder, name);
	return buffer_string(&path);
}

/* The first `length` bytes of a name, where none stands for the current folder. */
static char *folder_name(const char *start, size_t length)
{
	Buffer folder = {0};

	buffer_append(&folder, length ? start : ".", length ? length : 1);
	return buffer_string(&folder);
}

char *folder_of(const char *path)
{
	const char *slash = strrchr(path, '/');

	return folder_name(path, slash ? (size_t)(slash - path) + (slash == path) : 0);
}

const char *follow_links(const char *path)
{
	for (int links = 0; links < MOST_LINKS; links++) {
		char *target = allocate(LONGEST_LINK + 1, 1);

		if (readlink(path, target, LONGEST_LINK) < 0)
			return path;
		path = target[0] == '/' ? target : join_path(folder_of(path), target);
	}
	errno = ELOOP;
	return NULL;
}

static bool is_program(const char *path)
{
	struct stat file;

	return stat(path, &file) == 0 && S_ISREG(file.st_mode) && access(path, X_OK) == 0;
}

static const char *search_path(const char *name)
{
	for (const char *entry = getenv("PATH"); entry;) {
		size_t length = strcspn(entry, ":");
		const char *path = join_path(folder_name(entry, length), name);

		if (is_program(path))
			return path;
		entry = entry[length] ? entry + length + 1 : NULL;
	}
	return NULL;
}

const char *find_home(const char *invoked_as)
{
	const char *path = strchr(invoked_as, '/') ? invoked_as : search_path(invoked_as);
	const char *real = path ? realpath(path, NULL) : NULL;

	/* A caller may pass any name at all. Linux can still tell. */
	if (!real)
		real = realpath("/proc/self/exe", NULL);
	return real ? folder_of(real) : NULL;
}

const char *tool_path(const char *home, const char *name)
{
	const char *beside = home ? join_path(home, name) : NULL, *found = search_path(name);

	if (!beside || !is_program(beside) || (found && same_file(beside, found)))
		return name;
	return beside;
}
