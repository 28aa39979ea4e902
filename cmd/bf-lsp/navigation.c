/* Definitions, references, hover and the outline, all read off the index. */
#include <stdlib.h>

#include "cmd/bf-lsp/features.h"
#include "common/containers/names.h"

bool put_location(Buffer *json, const char *before, const Document *file, LineRange range)
{
	if (!file || !file->uri.count)
		return false;
	buffer_puts(json, before);
	json_put(json, "{\"uri\":", file->uri.items);
	put_range(json, ",\"range\":", &file->text, range);
	buffer_put(json, '}');
	return true;
}

static Document *file_of(const Query *query, Site site)
{
	return find_file(query->workspace, site.file, query->document->language);
}

/* Two programs may reach one file by different names. */
static bool same_site(const Query *query, Site one, Site other)
{
	return one.file && other.file && one.range.line == other.range.line &&
	       one.range.first == other.range.first &&
	       (strcmp(one.file, other.file) == 0 || file_of(query, one) == file_of(query, other));
}

/* The text is compared too, since the index may be that of an earlier version. */
static bool is_at_cursor(const Query *query, const Entry *entry)
{
	LineRange range = entry->site.range;
	Line line = text_line(&query->document->text, query->cursor.line);

	return range.line == query->cursor.line && range.first <= query->cursor.first &&
	       query->cursor.first <= range.end && range.end <= line.length &&
	       is_in(query->document, entry->site) &&
	       memcmp(line.bytes + range.first, entry->name, strlen(entry->name)) == 0;
}

static const Entry *definition_at(const Query *query, Site site)
{
	const Index *index = &query->document->index;

	for (size_t i = 0; i < index->definitions.count; i++)
		if (same_site(query, index->definitions.items[i].site, site))
			return &index->definitions.items[i];
	return NULL;
}

/* For built-ins, and for code that is never expanded or called, which have no uses listed. */
static const Entry *meaning_by_spelling(const Document *document, LineRange cursor)
{
	const char *bytes = text_line(&document->text, cursor.line).bytes;
	LineRange word = widen_to_name(&document->text, cursor, true);
	LineRange part = widen_to_name(&document->text, cursor, false);
	const Entry *whole =
	    look_up(document, bytes + word.first, word.end - word.first, cursor.line);

	if (whole || part.first == word.first)
		return whole ? whole
		             : look_up(document, bytes + part.first, part.end - part.first,
		                       cursor.line);
	return find_field(document, NULL, bytes + part.first, part.end - part.first);
}

static const Entry *meaning_at_cursor(const Query *query)
{
	const Index *index = index_of(query->workspace, query->document);
	const Entry *found = NULL;

	for (size_t i = 0; i < index->definitions.count && !found; i++)
		if (is_at_cursor(query, &index->definitions.items[i]))
			found = &index->definitions.items[i];
	for (size_t i = 0; i < index->uses.count && !found; i++)
		if (is_at_cursor(query, &index->uses.items[i]))
			found = definition_at(query, index->uses.items[i].definition);
	return found ? found : meaning_by_spelling(query->document, query->cursor);
}

void answer_definition(const Query *query)
{
	const Entry *meaning = meaning_at_cursor(query);

	if (!meaning ||
	    !put_location(query->json, "", file_of(query, meaning->site), meaning->site.range))
		buffer_puts(query->json, "null");
}

/* Each open document speaks for itself. Other files may be listed by several, so `seen` has them.
 */
static void put_reference(const Query *query, const Document *lister, Site site, Names *seen)
{
	const Document *file = file_of(query, site);
	Buffer location = {0};

	if (file && (file == lister || !file->is_open || lister == query->document) &&
	    put_location(&location, "", file, site.range) &&
	    names_find(seen, location.items, location.count) == NO_NAME) {
		names_intern(seen, location.items, location.count);
		json_next_item(query->json);
		buffer_append(query->json, location.items, location.count);
	}
	release(location.items);
}

void answer_references(const Query *query)
{
	const Entry *meaning = meaning_at_cursor(query);
	Names seen = {0};

	buffer_put(query->json, '[');
	if (meaning && json_is_true_at(query->parameters, "context.includeDeclaration"))
		put_reference(query, query->document, meaning->site, &seen);
	for (size_t i = 0; meaning && i < query->workspace->documents.count; i++) {
		Document *lister = query->workspace->documents.items[i];

		if (lister->language != query->document->language)
			continue;
		const Index *index = index_of(query->workspace, lister);
		for (size_t k = 0; k < index->uses.count; k++)
			if (same_site(query, index->uses.items[k].definition, meaning->site))
				put_reference(query, lister, index->uses.items[k].site, &seen);
	}
	buffer_put(query->json, ']');
	names_release(&seen);
}

/* The text of a comment that fills the line; its `bytes` are NULL for any other line. */
static Line whole_line_comment(const Text *text, uint32_t number)
{
	Line line = text_line(text, number);
	uint32_t at = (uint32_t)strspn(line.bytes, " \t");

	if (at >= line.length || line.bytes[at++] != '#' || line.bytes[at] == '!')
		return (Line){0};
	at += line.bytes[at] == ' ';
	return (Line){line.bytes + at, line.length - at};
}

static void put_comment_above(Buffer *hover, const Text *text, uint32_t line)
{
	uint32_t first = line;

	while (first && whole_line_comment(text, first - 1).bytes)
		first--;
	for (uint32_t number = first; number < line; number++) {
		Line comment = whole_line_comment(text, number);

		buffer_puts(hover, number == first ? "\n\n" : "\n");
		buffer_append(hover, comment.bytes, comment.length);
	}
}

void answer_hover(const Query *query)
{
	const Entry *meaning = meaning_at_cursor(query);
	bool markdown = query->workspace->takes_markdown;
	Buffer hover = {0};

	if (!meaning) {
		buffer_puts(query->json, "null");
		return;
	}
	buffer_printf(&hover, markdown ? "```\n%s\n```" : "%s", meaning->form);
	if (*meaning->remark)
		buffer_printf(&hover, "\n%s", meaning->remark);
	const Document *file = file_of(query, meaning->site);
	/* The comment above a parameter is that of its macro or function. */
	if (file && strcmp(meaning->kind, "parameter") != 0)
		put_comment_above(&hover, &file->text, meaning->site.range.line);
	json_put(query->json, "{\"contents\":{\"kind\":", markdown ? "markdown" : "plaintext");
	json_put(query->json, ",\"value\":", buffer_string(&hover));
	buffer_puts(query->json, "}}");
	release(hover.items);
}

static int by_place(const void *one, const void *other)
{
	LineRange a = ((const Entry *)one)->site.range, b = ((const Entry *)other)->site.range;

	if (a.line != b.line)
		return a.line < b.line ? -1 : 1;
	return (a.first > b.first) - (a.first < b.first);
}

void answer_outline(const Query *query)
{
	const Index *index = index_of(query->workspace, query->document);
	ARRAY(Entry) shown = {0};
	Buffer *json = query->json;

	for (size_t i = 0; i < index->definitions.count; i++)
		if (is_in(query->document, index->definitions.items[i].site) &&
		    index->definitions.items[i].last_line == UINT32_MAX)
			PUSH(shown, index->definitions.items[i]);
	if (shown.count)
		qsort(shown.items, shown.count, sizeof *shown.items, by_place);
	buffer_put(json, '[');
	for (size_t i = 0; i < shown.count; i++) {
		const Entry *entry = &shown.items[i];

		json_next_item(json);
		json_put(json, "{\"name\":", entry->name);
		if (entry->record)
			json_put(json, ",\"containerName\":", entry->record);
		put_location(json, ",\"location\":", query->document, entry->site.range);
		buffer_printf(json, ",\"kind\":%d}", kind_of(entry).symbol);
	}
	buffer_put(json, ']');
	release(shown.items);
}
