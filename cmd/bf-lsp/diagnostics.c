/* From the messages of "bf-build -c" to diagnostics, and from their mends to quick fixes. */
#include "cmd/bf-lsp/features.h"
#include "cmd/bf-lsp/stages.h"
#include "cmd/bf-lsp/transport.h"

/* Where the document has the last part of a path, as an import does; or else its first line. */
static LineRange mention_of(const Document *document, const char *path)
{
	const char *name = path && strrchr(path, '/') ? strrchr(path, '/') + 1 : path;

	for (uint32_t number = 0; name && number < document->text.line_starts.count; number++) {
		Line line = text_line(&document->text, number);

		for (uint32_t at = 0, length = (uint32_t)strlen(name); at + length <= line.length;
		     at++)
			if (memcmp(line.bytes + at, name, length) == 0 && at &&
			    strchr("\"</ ", line.bytes[at - 1]))
				return (LineRange){number, at, at + length};
	}
	return (LineRange){0, 0, text_line(&document->text, 0).length};
}

/* A mistake in another file shows at the call that led there, if there is one. */
static LineRange range_of(const Document *document, Report report)
{
	for (const Message *part = report.head; part < report.end; part++)
		if (is_in(document, part->site))
			return whole_mark(&document->text, part->site.range);
	return mention_of(document, report.head->site.file);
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
		                 whole_mark(&file->text, part->site.range));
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
	RunEnding ending = run_build(workspace, document, "-c", document->takes_std, &run);

	/* A macro program does not say whether it uses the library, but bf-expand can tell. */
	if (ending <= RUN_FAILED && strstr(buffer_string(&run.errors), "need '-l std'")) {
		run.errors.count = 0;
		document->takes_std = true;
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
