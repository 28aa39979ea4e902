/*
 * The names of a document, from "bf-build -N". Text that is being typed often has a mistake that
 * stops an early stage. The server knows no grammar, so it recovers by deletion: whatever the
 * errors underline is blanked in the stages' copy, which moves nothing else, and the stages run
 * again.
 *
 *	print("no end     becomes     print(     and then     print
 */
#include <time.h>
#include <unistd.h>

#include "cmd/bf-lsp/features.h"
#include "cmd/bf-lsp/stages.h"

enum { MOST_ROUNDS = 20 };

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

/* A runaway expansion is no one word's fault, so the outermost call goes: that of the last note. */
static Site culprit_of(Report report)
{
	return strstr(report.head->text, "passes the limit") ? report.end[-1].site
	                                                     : report.head->site;
}

static bool blank_mistakes(Workspace *workspace, const Document *document, Buffer errors)
{
	Messages messages = read_messages(errors);
	bool changed = false;

	for (Report report = {0}; next_report(&messages, &report);) {
		Site site = culprit_of(report);
		Document *file = site.file && !is_library_file(site.file)
		                     ? find_file(workspace, site.file, document->language)
		                     : NULL;

		if (file && !file->unsaved)
			show_to_stages(file, &file->text.bytes);
		if (file && file->unsaved)
			changed |= blank_range(file, whole_mark(&file->text, site.range));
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
	time_t deadline = time(NULL) + (time_t)workspace->seconds;

	for (int round = 0; goes_on && round < MOST_ROUNDS && time(NULL) <= deadline; round++) {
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

static bool is_spelt(const Entry *entry, const char *name, size_t length)
{
	return strlen(entry->name) == length && memcmp(entry->name, name, length) == 0;
}

const Entry *look_up(const Document *document, const char *name, size_t length, uint32_t line)
{
	const Entry *best = NULL;

	for (size_t i = 0; i < document->index.definitions.count; i++) {
		const Entry *entry = &document->index.definitions.items[i];

		if (is_spelt(entry, name, length) && is_in_view(document, entry, line) &&
		    (!best || nearness(document, entry) >= nearness(document, best)))
			best = entry;
	}
	return best;
}

/* A form starts with its type, as "point(corners(4))" does. That of a macro's parameter has none.
 */
bool has_field(const Entry *owner, const Entry *field)
{
	size_t length = owner ? strcspn(owner->form, "(") : 0;

	if (!owner || !owner->form[length] || strncmp(owner->form, "ref(", length + 1) == 0)
		return field->record != NULL;
	return field->record && strncmp(field->record, owner->form, length) == 0 &&
	       !field->record[length];
}

const Entry *find_field(const Document *document, const Entry *owner, const char *name,
                        size_t length)
{
	for (size_t i = 0; i < document->index.definitions.count; i++) {
		const Entry *entry = &document->index.definitions.items[i];

		if (has_field(owner, entry) && is_spelt(entry, name, length))
			return entry;
	}
	return NULL;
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
