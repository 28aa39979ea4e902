/*
 * The names of a document, from "bf-build -N". Text that is being typed often has a mistake that
 * stops an early stage. The server knows no grammar, so it recovers by deletion: whatever the
 *errors underline is blanked in the stages' copy, which moves nothing else, and the stages run
 *again.
 *
 *	print("no end     becomes     print(     and then     print
 */
#include <unistd.h>

#include "cmd/bf-lsp/features.h"
#include "cmd/bf-lsp/stages.h"

enum { MOST_ROUNDS = 10 };

/* Blanks part of a line, and says whether that changed anything. */
static bool blank_range(Document *file, LineRange range)
{
	Line line = text_line(&file->text, range.line);
	uint32_t end = MIN(range.end, line.length);
	Buffer part = {0};

	if (range.first >= end)
		return false;
	off_t start = line.bytes + range.first - file->text.bytes.items;
	buffer_repeat(&part, ' ', end - range.first);
	bool changes = pread(fileno(file->unsaved), part.items, part.count, start) > 0 &&
	               strspn(buffer_string(&part), " ") < part.count;
	memset(part.items, ' ', part.count);
	changes &= pwrite(fileno(file->unsaved), part.items, part.count, start) > 0;
	file->has_blanks = true;
	release(part.items);
	return changes;
}

static bool blank_mistakes(Workspace *workspace, const Document *document, Buffer errors)
{
	Messages messages = read_messages(errors);
	bool changed = false;

	for (size_t i = 0; i < messages.all.count; i++) {
		Site site = messages.all.items[i].site;

		if (messages.all.items[i].severity != SEVERITY_ERROR || !site.file ||
		    is_library_file(site.file))
			continue;
		Document *file = find_file(workspace, site.file, document->language);
		if (file && !file->unsaved)
			show_to_stages(file, &file->text.bytes);
		if (file && file->unsaved)
			changed |= blank_range(file, site.range);
	}
	release_messages(&messages);
	return changed;
}

static void remove_blanks(Workspace *workspace)
{
	for (size_t i = 0; i < workspace->documents.count; i++) {
		Document *file = workspace->documents.items[i];

		if (file->has_blanks)
			show_to_stages(file, &file->text.bytes);
		file->has_blanks = false;
	}
}

/* If all rounds fail, the last index stays: most of its names are still right. */
const Index *index_of(Workspace *workspace, Document *document)
{
	bool goes_on = document->needs_index && (strcmp(document->language, "structured") == 0 ||
	                                         strcmp(document->language, "macro") == 0);

	for (int round = 0; goes_on && round < MOST_ROUNDS; round++) {
		Run run = {0};
		RunEnding ending = run_build(workspace, document, "-N", true, &run);

		if (ending == RUN_SUCCEEDED) {
			release_index(&document->index);
			document->index = read_index(run.output);
		} else {
			release(run.output.items);
		}
		goes_on = blank_mistakes(workspace, document, run.errors) && ending == RUN_FAILED;
	}
	remove_blanks(workspace);
	document->needs_index = false;
	return &document->index;
}

bool is_in_view(const Document *document, const Entry *definition, uint32_t line)
{
	if (definition->record)
		return false;
	if (is_in(document, definition->site))
		return line >= definition->first_line && line <= definition->last_line;
	return definition->last_line == UINT32_MAX && definition->name[0] != '_';
}

/* The document's own names hide those of other files, which hide the built-in ones. */
static uint64_t nearness(const Document *document, const Entry *definition)
{
	if (is_in(document, definition->site))
		return 2 + (uint64_t)definition->first_line;
	return definition->site.file != NULL;
}

const Entry *look_up(const Document *document, const char *name, size_t length, uint32_t line)
{
	const Entry *best = NULL;

	for (size_t i = 0; i < document->index.definitions.count; i++) {
		const Entry *entry = &document->index.definitions.items[i];

		if (strlen(entry->name) == length && memcmp(entry->name, name, length) == 0 &&
		    is_in_view(document, entry, line) &&
		    (!best || nearness(document, entry) >= nearness(document, best)))
			best = entry;
	}
	return best;
}

EntryKind kind_of(const Entry *definition)
{
	static const EntryKind kinds[] = {
	    {"macro", 12, 3}, {"function", 12, 3},  {"record", 23, 22},
	    {"field", 8, 5},  {"constant", 14, 21}, {"built-in", 12, 14},
	};

	for (size_t i = 0; i < COUNT_OF(kinds); i++)
		if (strcmp(definition->kind, kinds[i].name) == 0)
			return kinds[i];
	return (EntryKind){"variable", 13, 6};
}
