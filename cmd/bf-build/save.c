#include "cmd/bf-build/save.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/descriptor.h"
#include "common/tool/paths.h"

static bool write_and_close(int descriptor, const Buffer *code)
{
	return descriptor >= 0 && write_fully(descriptor, code->items, code->count) &&
	       close(descriptor) == 0;
}

/* `old` is NULL for a new file. Only root may give a file away, so that may fail. */
static bool set_permissions(int descriptor, const struct stat *old)
{
	mode_t mask = umask(0);

	umask(mask);
	if (!old)
		return fchmod(descriptor, 0666 & ~mask) == 0;
	bool same_owner = fchown(descriptor, old->st_uid, old->st_gid) == 0;
	return fchmod(descriptor, old->st_mode & (same_owner ? 07777 : 0777)) == 0;
}

static bool replace(const char *path, const struct stat *old, const Buffer *code)
{
	char *draft = join_path(folder_of(path), ".bf-build.XXXXXX");
	sigset_t all, before;

	/* Signals wait until the draft has been renamed or removed. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	int descriptor = mkstemp(draft);
	bool done = descriptor >= 0 && set_permissions(descriptor, old) &&
	            write_and_close(descriptor, code) && rename(draft, path) == 0;
	int cause = errno;
	if (!done && descriptor >= 0)
		unlink(draft);
	sigprocmask(SIG_SETMASK, &before, NULL);
	errno = cause;
	return done;
}

static bool save(const char *path, const Buffer *code)
{
	struct stat old;

	if (named_descriptor(path) >= 0)
		return write_or_take_back(named_descriptor(path), code->items, code->count);
	bool exists = stat(path, &old) == 0;
	if (exists && !S_ISREG(old.st_mode))
		return write_and_close(open(path, O_WRONLY), code);
	if (exists && access(path, W_OK) != 0)
		return false;
	path = follow_links(path);
	return path && replace(path, exists ? &old : NULL, code);
}

void save_code(const char *path, const Buffer *code)
{
	if (!save(path, code))
		fatal(STATUS_BAD_INPUT, "cannot write %s: %s", path, strerror(errno));
}
