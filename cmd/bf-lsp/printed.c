/* Reads brief messages, as in bf-tools(7), and the listing of bf-build(1), by cutting them up in
 * place. */
#include <stdlib.h>

#include "cmd/bf-lsp/stages.h"
#include "common/source/listing.h"

/* Ends the text at the first `separator`, and gives what came before. The rest may be empty. */
static char *cut(char **rest, const char *separator)
{
	char *start = *rest, *end = strstr(start, separator);

	*rest = end ? end + strlen(separator) : start + strlen(start);
	if (end)
		*end = '\0';
	return start;
}

/* Undoes the "\x0a" that stands for a byte which cannot be shown. */
static char *unescape(char *text)
{
	char *to = text;

	for (const char *at = text; *at;)
		*to++ = take_escaped(&at, "\\x");
	*to = '\0';
	return text;
}

/* Takes the number after the last `mark` off the text, less 1. */
static bool cut_last_number(char *text, char mark, uint32_t *number)
{
	char *start = strrchr(text, mark), *end = NULL;
	unsigned long value = start ? strtoul(start + 1, &end, 10) : 0;

	if (!value || *end)
		return false;
	*number = (uint32_t)(value - 1);
	*start = '\0';
	return true;
}

/* From "file:line:column". */
static Site read_site(char *text, size_t length)
{
	Site site = {0};

	if (cut_last_number(text, ':', &site.range.first) &&
	    cut_last_number(text, ':', &site.range.line))
		site.file = text;
	site.range.end = site.range.first + (uint32_t)length;
	return site;
}

/* The severity comes after a range or after a tool's name. A file's name could hold the same words.
 */
static bool read_message(char *line, Message *message)
{
	for (char *colon = line; (colon = strstr(colon, ": ")) != NULL; colon++) {
		for (Severity severity = SEVERITY_ERROR; severity <= SEVERITY_MEND; severity++) {
			const char *word = severity_word(severity);
			char *after = colon + 2 + strlen(word);
			bool is_tool =
			    strncmp(line, "bf-", 3) == 0 && line + strcspn(line, " /") > colon;
			uint32_t last;

			if (strncmp(colon + 2, word, strlen(word)) != 0 ||
			    strncmp(after, ": ", 2) != 0)
				continue;
			*colon = '\0';
			*message = (Message){.severity = severity, .text = after + 2};
			if (cut_last_number(line, '-', &last)) {
				message->site = read_site(line, 0);
				message->site.range.end = last + 1;
			}
			if (severity == SEVERITY_MEND)
				unescape(after);
			if (message->site.file || is_tool)
				return true;
			*colon = ':';
		}
	}
	return false;
}

Messages read_messages(Buffer printed)
{
	char *rest = buffer_string(&printed);
	Messages messages = {.printed = printed};

	for (Message message; *rest;)
		if (read_message(cut(&rest, "\n"), &message))
			PUSH(messages.all, message);
	return messages;
}

bool next_report(const Messages *messages, Report *report)
{
	if (!messages->all.count)
		return false;
	const Message *end = messages->all.items + messages->all.count;
	const Message *at = report->end ? report->end : messages->all.items;

	while (at < end && at->severity >= SEVERITY_NOTE)
		at++;
	if (at == end)
		return false;
	for (report->head = at++; at < end && at->severity >= SEVERITY_NOTE;)
		at++;
	report->end = at;
	return true;
}

static void read_definition(Entry *entry, char *fields)
{
	char *detail = cut(&fields, "\t"), *reach = fields;

	entry->definition = entry->site;
	entry->form = cut(&detail, LISTED_REMARK);
	entry->remark = detail;
	entry->last_line = UINT32_MAX;
	if (strncmp(reach, "in ", 3) == 0)
		entry->record = reach + 3;
	else if (cut_last_number(reach, '-', &entry->last_line))
		cut_last_number(reach, ' ', &entry->first_line);
}

Index read_index(Buffer printed)
{
	char *rest = buffer_string(&printed);
	Index index = {.printed = printed};

	while (*rest) {
		char *fields = cut(&rest, "\n"), *place = cut(&fields, ":\t");
		Entry entry = {.kind = cut(&fields, "\t")};

		entry.name = cut(&fields, "\t");
		entry.site = read_site(unescape(place), strlen(entry.name));
		if (strcmp(entry.kind, "use") == 0) {
			entry.definition = read_site(unescape(fields), strlen(entry.name));
			PUSH(index.uses, entry);
		} else {
			read_definition(&entry, fields);
			PUSH(index.definitions, entry);
		}
	}
	return index;
}

void release_messages(Messages *messages)
{
	release(messages->all.items);
	release(messages->printed.items);
}

void release_index(Index *index)
{
	release(index->definitions.items);
	release(index->uses.items);
	release(index->printed.items);
}
