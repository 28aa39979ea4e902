/* Offers the names that are in view at the cursor or, after a dot, the fields that fit. */
#include <ctype.h>

#include "cmd/bf-lsp/features.h"
#include "common/containers/names.h"

enum { MOST_DOTS = 100 };

/* What stands before the dot at this byte: in "heap(i).car.", the field car. NULL if unknown. */
static const Entry *owner_before(const Document *document, uint32_t line, uint32_t dot, int depth)
{
	const char *bytes = text_line(&document->text, line).bytes;
	uint32_t end = dot;

	for (int open = 0; end && (open || bytes[end - 1] == ')'); end--)
		open += (bytes[end - 1] == ')') - (bytes[end - 1] == '(');
	uint32_t first = widen_to_name(&document->text, (LineRange){line, end, end}, false).first;
	if (!first || bytes[first - 1] != '.')
		return look_up(document, bytes + first, end - first, line);

	const Entry *outer =
	    depth < MOST_DOTS ? owner_before(document, line, first - 1, depth + 1) : NULL;
	return outer ? find_field(document, outer, bytes + first, end - first) : NULL;
}

static void put_item(const Query *query, const Entry *entry, LineRange typed)
{
	Buffer *json = query->json;

	json_next_item(json);
	json_put(json, "{\"label\":", entry->name);
	json_put(json, ",\"detail\":", entry->form);
	if (*entry->remark)
		json_put(json, ",\"documentation\":", entry->remark);
	put_range(json, ",\"textEdit\":{\"range\":", &query->document->text, typed);
	json_put(json, ",\"newText\":", entry->name);
	buffer_printf(json, "},\"kind\":%d}", kind_of(entry).completion);
}

void answer_completion(const Query *query)
{
	const Document *document = query->document;
	const Index *index = index_of(query->workspace, query->document);
	uint32_t line = query->cursor.line, end = query->cursor.end;
	const char *bytes = text_line(&document->text, line).bytes;
	LineRange word = {line, widen_to_name(&document->text, query->cursor, true).first, end};
	LineRange part = {line, widen_to_name(&document->text, query->cursor, false).first, end};
	const Entry *owner =
	    part.first > word.first ? owner_before(document, line, part.first - 1, 0) : NULL;
	Names offered = {0};

	buffer_put(query->json, '[');
	for (size_t i = 0; i < index->definitions.count; i++) {
		const Entry *entry = &index->definitions.items[i];
		size_t length = strlen(entry->name);

		if (owner && has_field(owner, entry))
			put_item(query, entry, part);
		/* The library has a macro for each count, and nobody needs help to type one. */
		if (isdigit((unsigned char)*entry->name) || !is_in_view(document, entry, line) ||
		    strncmp(entry->name, bytes + word.first, part.first - word.first) != 0 ||
		    names_find(&offered, entry->name, length) != NO_NAME)
			continue;
		names_intern(&offered, entry->name, length);
		put_item(query, look_up(document, entry->name, length, line), word);
	}
	buffer_put(query->json, ']');
	names_release(&offered);
}
