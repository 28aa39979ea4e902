/*
 * What the server knows: the documents that the editor has open, and what the stages last said of
 * each. Other files are read when a message needs them, and forgotten after it.
 */
#ifndef LSP_WORKSPACE_H
#define LSP_WORKSPACE_H

#include <stdio.h>

#include "cmd/bf-lsp/text.h"
#include "common/source/excerpt.h"

/* A place as a stage names it. */
typedef struct {
	const char *file; /* NULL if there is no place */
	LineRange range;
} Site;

/* One line of a stage's standard error. Notes and mends belong to the message before them. */
typedef struct {
	Severity severity;
	Site site;
	const char *text;
} Message;

typedef struct {
	ARRAY(Message) all;
	Buffer printed; /* which the strings point into */
} Messages;

/* One line of "bf-build -N". */
typedef struct {
	Site site;
	const char *kind, *name;
	Site definition;                /* of a use, what it means; otherwise the site itself */
	const char *form, *remark;      /* of a definition */
	const char *record;             /* of a field; otherwise NULL */
	uint32_t first_line, last_line; /* where it can be used */
} Entry;

typedef struct {
	ARRAY(Entry) definitions, uses;
	Buffer printed; /* which the strings point into */
} Index;

typedef struct {
	Buffer uri, path;
	Text text;
	FILE *unsaved; /* from which the stages read the text; NULL if they read the disk */
	bool is_open;
	bool has_blanks; /* in `unsaved`, in place of mistakes */

	const char *language; /* as bf-build calls it; NULL if it has none */
	uint32_t version;
	bool takes_std; /* a macro program that has called the standard library */
	bool needs_check, needs_index;
	Messages messages;
	Index index;
} Document;

typedef struct {
	ARRAY(Document *) documents; /* the one that changed last comes last */
	unsigned nameless;           /* how many there have been that are no files */

	const char *home;                          /* the folder of the tools, or NULL */
	ARRAY(const char *) libraries, options;    /* for bf-build */
	unsigned seconds;                          /* that a run of the stages may take */
	bool takes_related_places, takes_markdown; /* the editor does */
} Workspace;

/* documents.c */
/* Each is NULL if there is no such document. */
Document *find_open(const Workspace *workspace, const char *uri);
/* Of a file as a stage names it, in a program in this language. */
Document *find_file(Workspace *workspace, const char *name, const char *language);
Document *open_document(Workspace *workspace, const char *uri, const char *language_id);
void change_document(Workspace *workspace, Document *document, const Json *text);
/* Any document may import any file, so all are looked at again. */
void outdate_all(Workspace *workspace);
/* Forgets all documents that are not open. */
void drop_closed(Workspace *workspace);
/* Lets the stages read these bytes as the document. */
void show_to_stages(Document *document, const Buffer *bytes);

/* library.c */
/*
 * Gives the text of a built-in library such as "<std>", and the path of a copy that an editor can
 * open; the path stays empty if there can be none. False if there is no such library.
 */
bool fetch_library(const Workspace *workspace, const char *name, const char *language, Buffer *text,
                   Buffer *path);

#endif
