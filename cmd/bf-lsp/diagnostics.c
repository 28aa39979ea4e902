/* From the messages of "bf-build -c" to diagnostics, and from their mends to quick fixes. */
#include <ctype.h>

#include "cmd/bf-lsp/features.h"
#include "cmd/bf-lsp/stages.h"
#include "cmd/bf-lsp/transport.h"

/* An error or a warning, and its notes and mends. */
typedef struct {
	const Message *head, *end;
} Report;

/* Start with a zeroed report. */
static bool next_report(const Messages *messages, Report *report)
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

/* A call is marked by its first byte alone. */
static LineRange marked_range(const Document *file, LineRange range)
{
	Line line = text_line(&file->text, range.line);

	if (range.end == range.first + 1 && range.first < line.length &&
	    (isalnum((unsigned char)line.bytes[range.first]) || line.bytes[range.first] == '_'))
		range.end = widen_to_name(&file->text, range, false).end;
	return range;
}

/* A mistake in another file shows at the call that led there, or else on the first line. */
static LineRange range_of(const Document *document, Report report)
{
	for (const Message *part = report.head; part < report.end; part++)
		if (is_in(document, part->site))
			return marked_range(document, part->site.range);
	return (LineRange){0, 0, text_line(&document->text, 0).length};
}

static void put_sentence(Buffer *text, const Message *part, bool names_place)
{
	buffer_puts(text, text->count ? "\n" : "");
	if (names_place && part->site.file)
		buffer_printf(text, "%s:%lu: ", part->site.file,
		              (unsigned long)part->site.range.line + 1);
	buffer_puts(text, part->text);
}

static void put_diagnostic(Buffer *json, Workspace *workspace, const Document *document,
                           Report report)
{
	Buffer text = {0};

	put_range(json, "{\"range\":", &document->text, range_of(document, report));
	buffer_printf(json, ",\"severity\":%d,\"source\":\"bf-lsp\",\"relatedInformation\":[",
	              report.head->severity == SEVERITY_ERROR ? 1 : 2);
	for (const Message *part = report.head; part < report.end; part++) {
		bool is_head = part == report.head, is_here = is_in(document, part->site);
		bool is_related = workspace->takes_related_places && !(is_head && is_here);

		if (part->severity == SEVERITY_MEND)
			continue;
		const Document *file =
		    is_related ? find_file(workspace, part->site.file, document->language) : NULL;
		is_related =
		    file &&
		    put_location(json,
		                 LAST(*json) == '[' ? "{\"location\":" : ",{\"location\":", file,
		                 marked_range(file, part->site.range));
		if (is_related) {
			json_put(json, ",\"message\":", part->text);
			buffer_put(json, '}');
		}
		if (is_head || !is_related)
			put_sentence(&text, part, !is_head || !is_here);
	}
	json_put(json, "],\"message\":", buffer_string(&text));
	buffer_put(json, '}');
	release(text.items);
}

void publish_diagnostics(Workspace *workspace, Document *document)
{
	Buffer json = {0};

	buffer_puts(&json, "{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/publishDiagnostics\",");
	json_put(&json, "\"params\":{\"uri\":", document->uri.items);
	if (document->is_open)
		buffer_printf(&json, ",\"version\":%lu", (unsigned long)document->version);
	buffer_puts(&json, ",\"diagnostics\":[");
	for (Report report = {0}; document->is_open && next_report(&document->messages, &report);) {
		json_next_item(&json);
		put_diagnostic(&json, workspace, document, report);
	}
	buffer_puts(&json, "]}}");
	write_frame(&json);
	release(json.items);
}

void check_document(Workspace *workspace, Document *document, bool yields)
{
	Run run = {.yields = yields};
	RunEnding ending = run_build(workspace, document, "-c", false, &run);

	/* A macro program does not say whether it uses the library, but bf-expand can tell. */
	if (ending <= RUN_FAILED && strstr(buffer_string(&run.errors), "need '-l std'")) {
		run.errors.count = 0;
		ending = run_build(workspace, document, "-c", true, &run);
	}
	release(run.output.items);
	if (ending == RUN_YIELDED) {
		release(run.errors.items);
		return;
	}
	release_messages(&document->messages);
	document->messages = read_messages(run.errors);
	document->needs_check = false;
	publish_diagnostics(workspace, document);
}

static void put_quick_fix(const Query *query, Report report, const Message *mend)
{
	const Document *document = query->document;
	Buffer title = {0}, *json = query->json;

	if (!*mend->text)
		buffer_puts(&title, "Remove it");
	else if (*mend->text == '\n')
		buffer_puts(&title, "Start a new line here");
	else
		buffer_printf(&title, "Write '%s'", mend->text);
	json_next_item(json);
	json_put(json, "{\"title\":", buffer_string(&title));
	buffer_puts(json, ",\"kind\":\"quickfix\",\"isPreferred\":true,\"diagnostics\":[");
	put_diagnostic(json, query->workspace, document, report);
	json_put(json, "],\"edit\":{\"changes\":{", document->uri.items);
	put_range(json, ":[{\"range\":", &document->text, mend->site.range);
	json_put(json, ",\"newText\":", mend->text);
	buffer_puts(json, "}]}}}");
	release(title.items);
}

void answer_code_action(const Query *query)
{
	Document *document = query->document;
	uint32_t last_line = query->cursor.line;

	json_count_at(query->parameters, "range.end.line", &last_line);
	if (document->needs_check)
		check_document(query->workspace, document, false);
	buffer_put(query->json, '[');
	for (Report report = {0}; next_report(&document->messages, &report);) {
		uint32_t line = range_of(document, report).line;

		for (const Message *part = report.head; part < report.end; part++)
			if (part->severity == SEVERITY_MEND && is_in(document, part->site) &&
			    line >= query->cursor.line && line <= last_line)
				put_quick_fix(query, report, part);
	}
	buffer_put(query->json, ']');
}
