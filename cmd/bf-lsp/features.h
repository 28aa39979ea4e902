/* What the server does for the editor. */
#ifndef LSP_FEATURES_H
#define LSP_FEATURES_H

#include "cmd/bf-lsp/workspace.h"

/* A request about an open document. */
typedef struct {
	Workspace *workspace;
	Document *document;
	const Json *parameters;
	LineRange cursor; /* if it has a position, or the start of its range */
	Buffer *json;     /* for the result */
} Query;

/* diagnostics.c */
/* Checks the document and publishes the result, unless it `yields` to the editor first. */
void check_document(Workspace *workspace, Document *document, bool yields);
void publish_diagnostics(Workspace *workspace, Document *document);
void answer_code_action(const Query *query);

/* index.c */
/* Brings the index up to date, if the language has one. */
const Index *index_of(Workspace *workspace, Document *document);
/* The definition that this name most likely means on a line of the document; or NULL. */
const Entry *look_up(const Document *document, const char *name, size_t length, uint32_t line);
bool is_in_view(const Document *document, const Entry *definition, uint32_t line);
/* If the owner is NULL, or its type is not known, any field may be its own. */
bool has_field(const Entry *owner, const Entry *field);
const Entry *find_field(const Document *document, const Entry *owner, const char *name,
                        size_t length);
/* The protocol's numbers for an entry's kind. */
typedef struct {
	const char *name;
	int symbol, completion;
} EntryKind;
EntryKind kind_of(const Entry *definition);

static inline bool is_in(const Document *document, Site site)
{
	return site.file && strcmp(site.file, document->path.items) == 0;
}

/* navigation.c */
/* Writes `before` and a Location. False, with nothing written, if an editor cannot open the file.
 */
bool put_location(Buffer *json, const char *before, const Document *file, LineRange range);
void answer_definition(const Query *query);
void answer_references(const Query *query);
void answer_hover(const Query *query);
void answer_outline(const Query *query);

/* completion.c */
void answer_completion(const Query *query);

#endif
