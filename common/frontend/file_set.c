/*
 * A file is known by its device and inode rather than by its name, so links and `..` cannot bring
 * it in twice. Only regular files are read: a pipe could block for ever.
 */
#include "common/frontend/file_set.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/descriptor.h"
#include "common/source/file.h"

static FoundFile meet(FileSet *files, const char *identity, const char *path)
{
	size_t known = files->identities.spellings.count;
	Name number = names_intern(&files->identities, identity, strlen(identity));

	return (FoundFile){number < known ? FILE_KNOWN : FILE_NEW, path, .number = number};
}

static FoundFile meet_on_disk(FileSet *files, const struct stat *status, const char *path)
{
	char identity[48];

	snprintf(identity, sizeof identity, "%jx:%jx", (uintmax_t)status->st_dev,
	         (uintmax_t)status->st_ino);
	return meet(files, identity, path);
}

Name number_operand(FileSet *files, const char *path)
{
	struct stat status;

	if ((strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(path, &status)) != 0)
		return meet(files, path, path).number;
	return meet_on_disk(files, &status, path).number;
}

Span read_operand_text(FileSet *files, const char *path)
{
	Span text;

	if (!source_read(files->diag->source, path, &text))
		fatal(STATUS_BAD_INPUT, "cannot read %s: %s", file_title(path), strerror(errno));
	return text;
}

const char *file_name_of(FileSet *files, Span span, const char *bytes, size_t length)
{
	if (!memchr(bytes, '\0', length))
		return arena_copy(&files->arena, bytes, length);
	diag_error(files->diag, span, "a file name cannot hold a NUL");
	return NULL;
}

static const char *join(FileSet *files, const char *name, const char *folder, size_t length)
{
	Buffer path = {0};

	if (name[0] != '/')
		buffer_append(&path, folder, length);
	if (path.count && LAST(path) != '/')
		buffer_put(&path, '/');
	if (!path.count && strcmp(name, "-") == 0)
		buffer_puts(&path, "./");
	buffer_puts(&path, name);
	const char *joined = arena_copy(&files->arena, buffer_string(&path), path.count);
	release(path.items);
	return joined;
}

FoundFile find_in_folder(FileSet *files, Span span, const char *name, const char *folder,
                         size_t length)
{
	const char *path = join(files, name, folder, length);
	struct stat status;

	if (stat(path, &status) == 0) {
		if (!S_ISREG(status.st_mode))
			return (FoundFile){FILE_IRREGULAR, .path = path};
		FoundFile found = meet_on_disk(files, &status, path);

		if (found.outcome == FILE_KNOWN ||
		    source_read(files->diag->source, path, &found.text))
			return found;
	} else if (errno == ENOENT || errno == ENOTDIR) {
		return (FoundFile){FILE_ABSENT, .path = path};
	}
	diag_error(files->diag, span, "cannot read '%s': %s", path, strerror(errno));
	return (FoundFile){FILE_UNREADABLE, .path = path};
}

/* What comes through /dev/stdin or the like lies in the current folder. */
FoundFile find_beside(FileSet *files, Span span, const char *name, const char *path)
{
	const char *slash = named_descriptor(path) < 0 ? strrchr(path, '/') : NULL;

	return find_in_folder(files, span, name, path, slash ? (size_t)(slash + 1 - path) : 0);
}

FoundFile find_built_in(FileSet *files, const EmbeddedFile *file, const char *title)
{
	char marked[64];

	snprintf(marked, sizeof marked, "<%s>", title);
	FoundFile found = meet(files, marked, file->name);
	if (found.outcome == FILE_NEW)
		found.text = source_add(files->diag->source, marked, file->text, file->length);
	return found;
}
