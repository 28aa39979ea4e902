/*
 * A file is known by its device and inode rather than by its name, so links and `..` cannot bring
 * it in twice, and a cycle ends by itself. Only regular files are read: a pipe could block for
 * ever.
 */
#include "cmd/bf-from-bfpp/syntax/include.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/embedded.h"
#include "common/source/file.h"

/* The original library has no such file, so programs written for it may use any of its names. */
static const char yielding_file[] = "arithmetic.bfpp";

typedef struct {
	Includes *includes;
	Span span;
	const char *name;
	SourceFile *file;
	bool fresh;             /* `file` has been filled in */
	const char *unsuitable; /* a path that exists but is no regular file */
} IncludeSearch;

/* Notes a file as read. Returns whether it had been, and in `as_include`, how. */
static bool meet(Includes *includes, const char *identity, bool *as_include)
{
	Name number = names_intern(&includes->identities, identity, strlen(identity));

	if (number < includes->included.count) {
		*as_include = includes->included.items[number];
		return true;
	}
	PUSH(includes->included, *as_include);
	return false;
}

static bool meet_on_disk(Includes *includes, const struct stat *status, bool *as_include)
{
	char identity[48];

	snprintf(identity, sizeof identity, "%jx:%jx", (uintmax_t)status->st_dev,
	         (uintmax_t)status->st_ino);
	return meet(includes, identity, as_include);
}

bool read_operand(Includes *includes, const char *path, SourceFile *file)
{
	struct stat status;
	bool as_include = false;

	if ((strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(path, &status)) == 0 &&
	    meet_on_disk(includes, &status, &as_include) && as_include)
		return false;
	*file = (SourceFile){.path = path};
	if (!source_read(includes->diag->source, path, &file->text))
		fatal(STATUS_BAD_INPUT, "cannot read %s: %s", file_title(path), strerror(errno));
	return true;
}

static bool search_library(IncludeSearch *search)
{
	const char *name = search->name + (strncmp(search->name, "./", 2) == 0 ? 2 : 0);
	const EmbeddedFile *embedded = find_embedded(name);
	bool as_include = true;
	char title[64];

	if (!embedded)
		return false;
	snprintf(title, sizeof title, "<%s>", embedded->name);
	if (meet(search->includes, title, &as_include))
		return true;
	*search->file = (SourceFile){
	    source_add(search->includes->diag->source, title, embedded->text, embedded->length),
	    embedded->name,
	    strcmp(name, yielding_file) == 0 ? FROM_LIBRARY_YIELDING : FROM_LIBRARY,
	};
	return search->fresh = true;
}

static const char *join(IncludeSearch *search, const char *folder, size_t length)
{
	Buffer path = {0};

	if (search->name[0] != '/')
		buffer_append(&path, folder, length);
	if (path.count && LAST(path) != '/')
		buffer_put(&path, '/');
	if (!path.count && strcmp(search->name, "-") == 0)
		buffer_puts(&path, "./");
	buffer_puts(&path, search->name);
	const char *joined = arena_copy(&search->includes->arena, path.items, path.count);
	release(path.items);
	return joined;
}

static bool search_folder(IncludeSearch *search, const char *folder, size_t length)
{
	Diag *diag = search->includes->diag;
	const char *path = join(search, folder, length);
	struct stat status;
	bool as_include = true;

	if (stat(path, &status) == 0) {
		if (!S_ISREG(status.st_mode)) {
			search->unsuitable = path;
			return false;
		}
		if (meet_on_disk(search->includes, &status, &as_include))
			return true;
		*search->file = (SourceFile){.path = path};
		search->fresh = source_read(diag->source, path, &search->file->text);
	} else if (errno == ENOENT || errno == ENOTDIR) {
		return false;
	}
	if (!search->fresh)
		diag_error(diag, search->span, "cannot read '%s': %s", path, strerror(errno));
	return true;
}

static bool search_beside(IncludeSearch *search, const char *path)
{
	const char *slash = strrchr(path, '/');

	return search_folder(search, path, slash ? (size_t)(slash + 1 - path) : 0);
}

static bool search_options(IncludeSearch *search)
{
	for (size_t i = 0; i < search->includes->folders.count; i++) {
		const char *folder = search->includes->folders.items[i];

		if (search_folder(search, folder, strlen(folder)))
			return true;
	}
	return false;
}

static void report_missing(const IncludeSearch *search, bool angled)
{
	Diag *diag = search->includes->diag;
	Nearest nearest = {.word = search->name};
	Buffer known = {0};

	if (search->unsuitable) {
		diag_error(diag, search->span, "cannot include '%s': it is not a regular file",
		           search->unsuitable);
		return;
	}
	diag_error(diag, search->span, "cannot find '%s' %s", search->name,
	           angled ? "in the library or an -I folder"
	                  : "beside this file, in an -I folder or in the library");
	for (const EmbeddedFile *file = embedded_files; file->name; file++) {
		nearest_offer(&nearest, file->name);
		buffer_printf(&known, "%s%s", known.count ? ", " : "", file->name);
	}
	diag_suggest(diag, &nearest);
	if (angled && !nearest.best)
		diag_hint(diag, "the library holds %s", buffer_string(&known));
	release(known.items);
}

bool read_include(Includes *includes, const SourceFile *from, Span name, bool angled,
                  SourceFile *file)
{
	const char *text = includes->diag->source->text.items + name.start;
	IncludeSearch search = {includes, name, arena_copy(&includes->arena, text, name.length),
	                        .file = file};

	if (strlen(search.name) != name.length) {
		diag_error(includes->diag, name, "a file name cannot hold a NUL");
		return false;
	}
	bool found = angled ? search_library(&search) || search_options(&search)
	                    : search_beside(&search, from->path) || search_options(&search) ||
	                          search_library(&search);
	if (!found)
		report_missing(&search, angled);
	return search.fresh;
}
