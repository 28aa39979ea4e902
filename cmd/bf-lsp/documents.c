#include <ctype.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cmd/bf-lsp/stages.h"
#include "common/base/bounds.h"
#include "common/base/descriptor.h"
#include "common/brainfuck/endings.h"
#include "common/source/decode.h"
#include "common/source/file.h"

/* False for another scheme or host, and for a name that the stages could not hand back. */
static bool decode_uri(const char *uri, Buffer *path)
{
	static const char *const starts[] = {"file://localhost/", "file:///", "file:/"};
	const char *at = NULL;

	for (size_t i = 0; i < COUNT_OF(starts) && !at; i++)
		if (strncasecmp(uri, starts[i], strlen(starts[i])) == 0)
			at = uri + strlen(starts[i]) - 1;
	if (!at || at[1] == '/')
		return false;
	while (*at)
		buffer_put(path, take_escaped(&at, "%"));
	return strcspn(buffer_string(path), "\n") == path->count;
}

static void encode_uri(const char *path, Buffer *uri)
{
	buffer_puts(uri, "file://");
	for (; *path; path++)
		buffer_printf(
		    uri, isalnum((unsigned char)*path) || strchr("/-._~", *path) ? "%c" : "%%%02X",
		    (unsigned char)*path);
}

/* Three languages share the ending .bfm, so only the editor can tell them apart. */
static const char *language_of(const char *uri, const char *id)
{
	static const char *const languages[] = {"bfmacro", "brainfunct", "structured", "macro",
	                                        "brainfuck"};
	char ending[16];

	for (size_t i = 0; i < COUNT_OF(languages); i++)
		if (strcasecmp(id, languages[i]) == 0)
			return languages[i];
	snprintf(ending, sizeof ending, ".%s", id);
	return language_of_ending(language_of_ending(uri) ? uri : ending);
}

Document *find_open(const Workspace *workspace, const char *uri)
{
	for (size_t i = 0; uri && i < workspace->documents.count; i++) {
		Document *document = workspace->documents.items[i];

		if (document->is_open && strcmp(document->uri.items, uri) == 0)
			return document;
	}
	return NULL;
}

static bool read_from_disk(const char *name, Buffer *bytes, Buffer *path)
{
	struct stat file;
	char *real = realpath(name, NULL);

	buffer_puts(path, real ? real : name);
	free(real);
	return stat(name, &file) == 0 && S_ISREG(file.st_mode) && file.st_size < MAX_TEXT &&
	       read_file(name, bytes);
}

static Document *find_known(const Workspace *workspace, const char *name)
{
	for (size_t i = 0; i < workspace->documents.count; i++) {
		Document *document = workspace->documents.items[i];

		if (strcmp(document->path.items, name) == 0 ||
		    same_file(document->path.items, name))
			return document;
	}
	return NULL;
}

Document *find_file(Workspace *workspace, const char *name, const char *language)
{
	Document *document = name ? find_known(workspace, name) : NULL;
	Buffer bytes = {0}, path = {0};

	if (document || !name)
		return document;
	if (is_library_file(name) ? fetch_library(workspace, name, language, &bytes, &path)
	                          : read_from_disk(name, &bytes, &path)) {
		document = NEW(Document);
		decode_text(&bytes, 0);
		text_set(&document->text, bytes.items, bytes.count);
		buffer_puts(&document->path, name);
		buffer_string(&document->path);
		if (path.count)
			encode_uri(buffer_string(&path), &document->uri);
		buffer_string(&document->uri);
		PUSH(workspace->documents, document);
	}
	release(bytes.items);
	release(path.items);
	return document;
}

Document *open_document(Workspace *workspace, const char *uri, const char *language_id)
{
	Document *document = find_open(workspace, uri);

	if (!document) {
		document = NEW(Document);
		document->is_open = true;
		buffer_puts(&document->uri, uri);
		buffer_string(&document->uri);
		if (!decode_uri(uri, &document->path)) {
			document->path.count = 0;
			buffer_printf(&document->path, "untitled-%u", ++workspace->nameless);
		}
		PUSH(workspace->documents, document);
	}
	document->language = language_of(uri, language_id);
	return document;
}

void show_to_stages(Document *document, const Buffer *bytes)
{
	if (!document->unsaved)
		document->unsaved = tmpfile();
	int descriptor = document->unsaved ? fileno(document->unsaved) : -1;

	if (descriptor >= 0 &&
	    (ftruncate(descriptor, 0) != 0 || lseek(descriptor, 0, SEEK_SET) != 0 ||
	     !write_fully(descriptor, bytes->items, bytes->count))) {
		fclose(document->unsaved);
		document->unsaved = NULL;
	}
}

void change_document(Workspace *workspace, Document *document, const Json *text)
{
	Document **all = workspace->documents.items;

	for (size_t i = 0; i + 1 < workspace->documents.count; i++) {
		if (all[i] == document) {
			all[i] = all[i + 1];
			all[i + 1] = document;
		}
	}
	text_set(&document->text, text->text, text->length);
	show_to_stages(document, &document->text.bytes);
	outdate_all(workspace);
}

void outdate_all(Workspace *workspace)
{
	for (size_t i = 0; i < workspace->documents.count; i++) {
		Document *document = workspace->documents.items[i];

		document->needs_check = document->needs_index = document->language != NULL;
	}
}

static void release_document(Document *document)
{
	if (document->unsaved)
		fclose(document->unsaved);
	release(document->uri.items);
	release(document->path.items);
	text_release(&document->text);
	release_messages(&document->messages);
	release_index(&document->index);
	release(document);
}

void drop_closed(Workspace *workspace)
{
	size_t kept = 0;

	for (size_t i = 0; i < workspace->documents.count; i++) {
		Document *document = workspace->documents.items[i];

		if (document->is_open)
			workspace->documents.items[kept++] = document;
		else
			release_document(document);
	}
	workspace->documents.count = kept;
}
