/*
 * bf-lib: print macro libraries. Each embedded NAME.bfm opens with "# NAME: summary" and, if it
 * uses other libraries, a second line "# needs: NAME ...".
 */
#include "common/base/embedded.h"
#include "common/source/marker.h"
#include "common/tool/tool.h"

#define NEEDS "# needs:"

typedef struct {
	const EmbeddedFile *file;
	const char *name;
	bool taken;
} Library;

typedef struct {
	Tool tool;
	ARRAY(Library) libraries;
} Shelf;

static const Usage usage = {"bf-lib", "[library ...]",
                            "Print macro libraries and those they need, or list them all.", NULL};

static void fill(Shelf *shelf)
{
	for (const EmbeddedFile *file = embedded_files; file->name; file++) {
		const char *name =
		    arena_copy(&shelf->tool.source.arena, file->name, strcspn(file->name, "."));

		PUSH(shelf->libraries, (Library){file, name, false});
	}
}

static void list(Shelf *shelf)
{
	for (size_t i = 0; i < shelf->libraries.count; i++) {
		const Library *library = &shelf->libraries.items[i];
		const char *summary = strchr(library->file->text, ':') + 1;

		buffer_printf(&shelf->tool.output.text, "%-8s%.*s\n", library->name,
		              (int)strcspn(summary, "\n"), summary);
	}
}

static Library *find(Shelf *shelf, const char *name)
{
	Nearest nearest = {.word = name};

	for (size_t i = 0; i < shelf->libraries.count; i++) {
		Library *library = &shelf->libraries.items[i];

		if (strcmp(name, library->name) == 0 || strcmp(name, library->file->name) == 0)
			return library;
		nearest_offer(&nearest, library->name);
	}
	if (nearest.best)
		fatal(STATUS_BAD_USAGE, "no library is called '%s'; did you mean '%s'?", name,
		      nearest.best);
	fatal(STATUS_BAD_USAGE, "no library is called '%s'; bf-lib alone lists them", name);
}

/* Adds a library to the source once, after those it needs. */
static void take(Shelf *shelf, const char *name)
{
	Source *source = &shelf->tool.source;
	Library *library = find(shelf, name);
	const char *needs = strchr(library->file->text, '\n') + 1;
	Buffer title = {0};

	if (library->taken)
		return;
	library->taken = true;
	if (strncmp(needs, NEEDS, strlen(NEEDS)) == 0) {
		for (needs += strlen(NEEDS); *needs++ == ' '; needs += strcspn(needs, " \n"))
			take(shelf, arena_copy(&source->arena, needs, strcspn(needs, " \n")));
	}
	buffer_printf(&title, "<%s>", library->name);
	source_add(source, buffer_string(&title), library->file->text, library->file->length);
}

static void print(Shelf *shelf)
{
	Tool *tool = &shelf->tool;

	for (size_t i = 0; i < tool->options.operands.count; i++)
		take(shelf, tool->options.operands.items[i]);
	output_copy(&tool->output, span_between(0, (Offset)tool->source.text.count));
	/* Whatever cat puts after this must not count as lines of the last library. */
	buffer_puts(&tool->output.text, MARKER_PREFIX "file 1 %3Cstdin%3E\n");
}

int main(int argc, char **argv)
{
	Shelf shelf = {0};
	const Options *options = &shelf.tool.options;

	tool_start(&shelf.tool, &usage, argc, argv);
	tool_option(&shelf.tool);
	fill(&shelf);
	/* No operand reads as a lone "-". */
	if (options->operands.count == 1 && strcmp(options->operands.items[0], "-") == 0)
		list(&shelf);
	else
		print(&shelf);
	tool_finish(&shelf.tool);
}
