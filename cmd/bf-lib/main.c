/*
 * bf-lib: print libraries. Each embedded file opens with "# NAME: summary" and, if it
 * uses other libraries, a second line "# needs: NAME ...".
 */
#include <unistd.h>

#include "common/base/embedded.h"
#include "common/source/marker.h"
#include "common/tool/tool.h"

#define NEEDS "# needs:"

typedef struct {
	const EmbeddedFile *file;
	const char *name, *stem; /* a structured one keeps its ending in its name */
	bool taken;
} Library;

typedef struct {
	Tool tool;
	ARRAY(Library) libraries;
} LibraryIndex;

static const Usage usage = {"bf-lib", "[library ...]",
                            "Print macro libraries and those they need, or list them all.", NULL};

static void index_libraries(LibraryIndex *catalog)
{
	for (const EmbeddedFile *file = embedded_files; file->name; file++) {
		const char *stem =
		    arena_copy(&catalog->tool.source.arena, file->name, strcspn(file->name, "."));

		PUSH(catalog->libraries,
		     (Library){file, strstr(file->name, ".bfm") ? stem : file->name, stem, false});
	}
}

static void list(LibraryIndex *catalog)
{
	for (size_t i = 0; i < catalog->libraries.count; i++) {
		const Library *library = &catalog->libraries.items[i];
		const char *summary = strchr(library->file->text, ':') + 1;

		buffer_printf(&catalog->tool.output.text, "%-8s%.*s\n", library->name,
		              (int)strcspn(summary, "\n"), summary);
	}
}

static Library *find(LibraryIndex *catalog, const char *name)
{
	Nearest nearest = {.word = name};

	for (size_t i = 0; i < catalog->libraries.count; i++) {
		Library *library = &catalog->libraries.items[i];

		if (strcmp(name, library->name) == 0 || strcmp(name, library->file->name) == 0)
			return library;
		nearest_offer(&nearest, library->name);
	}
	if (access(name, R_OK) == 0)
		fatal(STATUS_BAD_USAGE,
		      "no library is called '%s'; bf-build takes a file of your own as -l ./%s",
		      name, name);
	if (nearest.best)
		fatal(STATUS_BAD_USAGE, "no library is called '%s'; did you mean '%s'?", name,
		      nearest.best);
	fatal(STATUS_BAD_USAGE, "no library is called '%s'; bf-lib alone lists them", name);
}

/* Adds a library to the source once, after those it needs. */
static void take(LibraryIndex *catalog, const char *name)
{
	Source *source = &catalog->tool.source;
	Library *library = find(catalog, name);
	const char *needs = strchr(library->file->text, '\n') + 1;
	Buffer title = {0};

	if (library->taken)
		return;
	library->taken = true;
	if (strncmp(needs, NEEDS, strlen(NEEDS)) == 0) {
		for (needs += strlen(NEEDS); *needs++ == ' '; needs += strcspn(needs, " \n"))
			take(catalog, arena_copy(&source->arena, needs, strcspn(needs, " \n")));
	}
	buffer_printf(&title, "<%s>", library->stem);
	source_add(source, buffer_string(&title), library->file->text, library->file->length);
}

static void print(LibraryIndex *catalog)
{
	Tool *tool = &catalog->tool;

	for (size_t i = 0; i < tool->options.operands.count; i++)
		take(catalog, tool->options.operands.items[i]);
	output_copy(&tool->output, span_between(0, (Offset)tool->source.text.count));
	/* Whatever cat puts after this must not count as lines of the last library. */
	buffer_puts(&tool->output.text, MARKER_PREFIX "file 1 %3Cstdin%3E\n");
}

int main(int argc, char **argv)
{
	LibraryIndex catalog = {0};
	const Options *options = &catalog.tool.options;

	tool_start(&catalog.tool, &usage, argc, argv);
	tool_option(&catalog.tool);
	index_libraries(&catalog);
	/* No operand reads as a lone "-". */
	if (options->operands.count == 1 && strcmp(options->operands.items[0], "-") == 0)
		list(&catalog);
	else
		print(&catalog);
	tool_finish(&catalog.tool);
}
