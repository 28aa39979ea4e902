/*
 * One loop answers the editor's messages in order. Documents are checked only while no message
 * waits, and a check is given up when one comes, so a burst of edits costs one check.
 */
#include "cmd/bf-lsp/server.h"

#include "cmd/bf-lsp/features.h"
#include "cmd/bf-lsp/transport.h"

typedef enum { AWAITS_INITIALIZE, SERVING, SHUT_DOWN } Phase;

enum {
	PARSE_ERROR = -32700,
	INVALID_REQUEST = -32600,
	METHOD_NOT_FOUND = -32601,
	INVALID_PARAMS = -32602,
	SERVER_NOT_INITIALIZED = -32002,
};

typedef struct {
	Workspace *workspace;
	Input input;
	Phase phase;
	bool exits;
} Server;

typedef struct {
	int code; /* 0 if nothing is wrong */
	const char *text;
} Refusal;

static const struct {
	const char *name;
	const char *position; /* where its parameters have one, or NULL */
	void (*answer)(const Query *query);
} queries[] = {
    {"textDocument/codeAction", "range.start", answer_code_action},
    {"textDocument/completion", "position", answer_completion},
    {"textDocument/definition", "position", answer_definition},
    {"textDocument/documentSymbol", NULL, answer_outline},
    {"textDocument/hover", "position", answer_hover},
    {"textDocument/references", "position", answer_references},
};

/* `id` is NULL if the message has none that can be read. */
static void reply(const Json *id, Refusal refusal, const Buffer *result)
{
	Buffer json = {0};

	buffer_puts(&json, "{\"jsonrpc\":\"2.0\",\"id\":");
	if (id && id->kind == JSON_STRING)
		json_put_bytes(&json, id->text, id->length);
	else
		buffer_puts(&json, id && id->kind == JSON_NUMBER ? id->text : "null");
	if (refusal.code) {
		buffer_printf(&json, ",\"error\":{\"code\":%d", refusal.code);
		json_put(&json, ",\"message\":", refusal.text);
		buffer_put(&json, '}');
	} else {
		buffer_puts(&json, result->count ? ",\"result\":" : ",\"result\":null");
		buffer_append(&json, result->items, result->count);
	}
	buffer_put(&json, '}');
	write_frame(&json);
	release(json.items);
}

static void initialize(Workspace *workspace, const Json *parameters, Buffer *result)
{
	const Json *abilities = json_at(parameters, "capabilities.textDocument");
	const Json *formats = json_at(abilities, "hover.contentFormat");

	workspace->takes_related_places =
	    json_is_true_at(abilities, "publishDiagnostics.relatedInformation");
	for (const Json *format = formats ? formats->first : NULL; format; format = format->next)
		workspace->takes_markdown |= format->text && strcmp(format->text, "markdown") == 0;
	buffer_puts(result, "{\"capabilities\":{"
	                    "\"textDocumentSync\":{\"openClose\":true,\"change\":1,\"save\":true},"
	                    "\"codeActionProvider\":true,"
	                    "\"completionProvider\":{\"triggerCharacters\":[\".\"]},"
	                    "\"definitionProvider\":true,\"documentSymbolProvider\":true,"
	                    "\"hoverProvider\":true,\"referencesProvider\":true},"
	                    "\"serverInfo\":{\"name\":\"bf-lsp\"}}");
}

static Refusal answer_query(Workspace *workspace, const char *method, const Json *parameters,
                            Buffer *result)
{
	const char *uri = json_string_at(parameters, "textDocument.uri");
	Query query = {workspace, find_open(workspace, uri), parameters, .json = result};

	for (size_t i = 0; i < COUNT_OF(queries); i++) {
		if (strcmp(method, queries[i].name) != 0)
			continue;
		if (!query.document)
			return (Refusal){INVALID_PARAMS, "no such document is open"};
		if (queries[i].position &&
		    !read_position(&query.document->text, json_at(parameters, queries[i].position),
		                   &query.cursor))
			return (Refusal){INVALID_PARAMS, "the position is missing or malformed"};
		queries[i].answer(&query);
		return (Refusal){0};
	}
	return (Refusal){METHOD_NOT_FOUND, "unknown method"};
}

static Refusal answer_request(Server *server, const char *method, const Json *parameters,
                              Buffer *result)
{
	bool initializes = strcmp(method, "initialize") == 0;

	if (server->phase == SHUT_DOWN)
		return (Refusal){INVALID_REQUEST, "the server has been shut down"};
	if (server->phase == AWAITS_INITIALIZE && !initializes)
		return (Refusal){SERVER_NOT_INITIALIZED, "'initialize' must come first"};
	if (server->phase == SERVING && initializes)
		return (Refusal){INVALID_REQUEST, "'initialize' comes only once"};
	if (!initializes && strcmp(method, "shutdown") != 0)
		return answer_query(server->workspace, method, parameters, result);
	if (initializes)
		initialize(server->workspace, parameters, result);
	server->phase = initializes ? SERVING : SHUT_DOWN;
	return (Refusal){0};
}

/* The server asks for whole texts, so only the last change counts. */
static const Json *new_text(const Json *parameters)
{
	const Json *changes = json_at(parameters, "contentChanges"), *text = NULL;

	if (!changes)
		text = json_at(parameters, "textDocument.text");
	for (const Json *change = changes ? changes->first : NULL; change; change = change->next)
		text = json_at(change, "range.start") ? NULL : json_at(change, "text");
	return text && text->kind == JSON_STRING ? text : NULL;
}

/* A notification cannot be answered, so one that is unknown or malformed is dropped. */
static void take_notification(Workspace *workspace, const char *method, const Json *parameters)
{
	const char *uri = json_string_at(parameters, "textDocument.uri");
	const char *language = json_string_at(parameters, "textDocument.languageId");
	const Json *text = new_text(parameters);
	bool opens = strcmp(method, "textDocument/didOpen") == 0 && uri && *uri && text;
	Document *document = opens ? open_document(workspace, uri, language ? language : "")
	                           : find_open(workspace, uri);

	if (opens || (document && text && strcmp(method, "textDocument/didChange") == 0)) {
		json_count_at(parameters, "textDocument.version", &document->version);
		change_document(workspace, document, text);
	} else if (document && strcmp(method, "textDocument/didClose") == 0) {
		document->is_open = false;
		publish_diagnostics(workspace, document);
		outdate_all(workspace);
	} else if (strcmp(method, "textDocument/didSave") == 0 ||
	           strcmp(method, "workspace/didChangeWatchedFiles") == 0) {
		outdate_all(workspace);
	}
}

static void take_message(Server *server, const Json *message)
{
	const Json *id = json_at(message, "id"), *parameters = json_at(message, "params");
	const char *method = json_string_at(message, "method");
	Buffer result = {0};

	if (!message)
		reply(NULL, (Refusal){PARSE_ERROR, "this is not JSON, or nests too deep"}, NULL);
	else if (!method && (json_at(message, "result") || json_at(message, "error")))
		return;
	else if (!method || (id && id->kind != JSON_NUMBER && id->kind != JSON_STRING))
		reply(id, (Refusal){INVALID_REQUEST, "this is no request or notification"}, NULL);
	else if (id)
		reply(id, answer_request(server, method, parameters, &result), &result);
	else if (strcmp(method, "exit") == 0)
		server->exits = true;
	else if (server->phase == SERVING)
		take_notification(server->workspace, method, parameters);
	release(result.items);
}

/* The document that changed last goes first. */
static void check_while_idle(Server *server)
{
	Workspace *workspace = server->workspace;

	for (size_t i = workspace->documents.count; i-- && !input_is_waiting(&server->input);)
		if (workspace->documents.items[i]->needs_check && server->phase == SERVING)
			check_document(workspace, workspace->documents.items[i], true);
	drop_closed(workspace);
}

bool serve(Workspace *workspace)
{
	Server *server = NEW(Server);
	Buffer body = {0};

	server->workspace = workspace;
	for (FrameKind frame;
	     !server->exits && (frame = read_frame(&server->input, &body)) != FRAME_END;) {
		Arena arena = {0};

		if (frame == FRAME_WITHOUT_LENGTH)
			reply(NULL, (Refusal){PARSE_ERROR, "the header has no Content-Length"},
			      NULL);
		else if (frame == FRAME_TOO_LARGE)
			reply(NULL, (Refusal){INVALID_REQUEST, "the message is too large"}, NULL);
		else
			take_message(server, json_parse(&arena, buffer_string(&body), body.count));
		arena_release(&arena);
		drop_closed(workspace);
		if (!server->exits)
			check_while_idle(server);
	}
	return server->phase == SHUT_DOWN;
}
