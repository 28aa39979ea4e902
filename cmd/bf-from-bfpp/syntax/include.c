#include "cmd/bf-from-bfpp/syntax/include.h"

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

bool read_operand(Includes *includes, const char *path, SourceFile *file)
{
	if (map_get(&includes->included, number_operand(&includes->files, path)))
		return false;
	*file = (SourceFile){read_operand_text(&includes->files, path), .path = path};
	return true;
}

/* False if the search must go on. */
static bool take(IncludeSearch *search, FoundFile found)
{
	if (found.outcome == FILE_IRREGULAR)
		search->unsuitable = found.path;
	if (found.outcome == FILE_NEW) {
		*map_slot(&search->includes->included, found.number) = true;
		*search->file = (SourceFile){found.text, .path = found.path};
		search->fresh = true;
	}
	return found.outcome != FILE_ABSENT && found.outcome != FILE_IRREGULAR;
}

static bool search_library(IncludeSearch *search)
{
	const char *name = search->name + (strncmp(search->name, "./", 2) == 0 ? 2 : 0);
	const EmbeddedFile *embedded = find_embedded(name);

	if (!embedded)
		return false;
	take(search, find_built_in(&search->includes->files, embedded, name));
	search->file->provenance =
	    strcmp(name, yielding_file) == 0 ? FROM_LIBRARY_YIELDING : FROM_LIBRARY;
	return true;
}

static bool search_options(IncludeSearch *search)
{
	for (size_t i = 0; i < search->includes->folders.count; i++) {
		const char *folder = search->includes->folders.items[i];

		if (take(search, find_in_folder(&search->includes->files, search->span,
		                                search->name, folder, strlen(folder))))
			return true;
	}
	return false;
}

static void report_missing(const IncludeSearch *search, bool angled)
{
	Diag *diag = search->includes->files.diag;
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
	const char *text = includes->files.diag->source->text.items + name.start;
	IncludeSearch search = {
	    includes, name, file_name_of(&includes->files, name, text, name.length), .file = file};

	if (!search.name)
		return false;
	bool found =
	    angled ? search_library(&search) || search_options(&search)
	           : take(&search, find_beside(&includes->files, name, search.name, from->path)) ||
	                 search_options(&search) || search_library(&search);
	if (!found)
		report_missing(&search, angled);
	return search.fresh;
}
