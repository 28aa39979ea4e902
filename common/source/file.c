#include "common/source/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/base/bounds.h"
#include "common/base/complain.h"
#include "common/base/descriptor.h"

enum { READ_SIZE = 64 << 10 };

void check_source_size(const char *path, unsigned long long size)
{
	if (size > MAX_TEXT)
		fatal(STATUS_BAD_INPUT, "%s: the source passes the limit of %d MiB",
		      file_title(path), MAX_TEXT_MIB);
}

static bool read_to_end(int descriptor, const char *path, Buffer *bytes)
{
	struct stat file;

	if (fstat(descriptor, &file) != 0)
		return false;
	if (S_ISDIR(file.st_mode)) {
		errno = EISDIR;
		return false;
	}
	if (S_ISREG(file.st_mode)) {
		check_source_size(path, bytes->count + (unsigned long long)file.st_size);
		RESERVE(*bytes, (size_t)file.st_size + READ_SIZE);
	}
	for (;;) {
		RESERVE(*bytes, READ_SIZE);
		ssize_t got = read_some(descriptor, bytes->items + bytes->count,
		                        bytes->capacity - bytes->count);
		if (got <= 0)
			return got == 0;
		bytes->count += (size_t)got;
		check_source_size(path, bytes->count);
	}
}

/* The descriptor that stands in for this file, or -1. */
static int unsaved_descriptor(const char *path)
{
	Buffer name = {0};
	int found = -1;

	for (char *line = getenv(UNSAVED_VARIABLE); line && *line && found < 0;) {
		long descriptor = strtol(line, &line, 10);

		line += *line == ' ';
		name.count = 0;
		buffer_append(&name, line, strcspn(line, "\n"));
		line += name.count + (line[name.count] == '\n');
		if (strcmp(path, buffer_string(&name)) == 0 || same_file(path, name.items))
			found = (int)descriptor;
	}
	release(name.items);
	return found;
}

bool read_file(const char *path, Buffer *bytes)
{
	const char *output = getenv(OUTPUT_VARIABLE);

	if (output && would_overwrite(output, path))
		fatal(STATUS_BAD_USAGE, "the output would overwrite %s, which the program reads",
		      output);
	if (strcmp(path, "-") == 0)
		return read_to_end(STDIN_FILENO, path, bytes);

	int descriptor = unsaved_descriptor(path);
	if (descriptor >= 0)
		return lseek(descriptor, 0, SEEK_SET) == 0 && read_to_end(descriptor, path, bytes);
	descriptor = open(path, O_RDONLY);
	/* Not every system has /dev/fd, and on Linux a socket cannot be opened through it. */
	if (descriptor < 0 && named_descriptor(path) >= 0)
		return read_to_end(named_descriptor(path), path, bytes);
	if (descriptor < 0)
		return false;
	bool whole = read_to_end(descriptor, path, bytes);
	int cause = errno;
	close(descriptor);
	errno = cause;
	return whole;
}

static bool leads_to(const char *path, const struct stat *file)
{
	struct stat named;

	return stat(path, &named) == 0 && named.st_dev == file->st_dev &&
	       named.st_ino == file->st_ino;
}

bool same_file(const char *path, const char *other_path)
{
	struct stat file;

	return stat(other_path, &file) == 0 && leads_to(path, &file);
}

bool is_open_as(const char *path, int descriptor)
{
	struct stat file;

	return fstat(descriptor, &file) == 0 && leads_to(path, &file);
}

bool would_overwrite(const char *path, const char *input_path)
{
	int descriptor = strcmp(input_path, "-") == 0 ? STDIN_FILENO : named_descriptor(input_path);
	struct stat file;

	return stat(path, &file) == 0 && S_ISREG(file.st_mode) &&
	       (descriptor >= 0 ? is_open_as(path, descriptor) : leads_to(input_path, &file));
}

const char *file_title(const char *path)
{
	return strcmp(path, "-") == 0 ? "<stdin>" : path;
}
