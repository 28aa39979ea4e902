/* The libraries are built into the tools, so an editor is sent to a copy in the user's cache. */
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cmd/bf-lsp/stages.h"
#include "common/base/descriptor.h"
#include "common/source/file.h"

/* bf-lib prints a library after those that it needs, each behind a marker. */
static void cut_out(const Buffer *printed, const char *name, Buffer *text)
{
	Source source = {0};
	Span all = source_add(&source, "", printed->items, printed->count);

	for (size_t i = 0; i < source.origins.files.count; i++) {
		const FileMark *mark = &source.origins.files.items[i];
		Offset end = i + 1 < source.origins.files.count ? mark[1].at : span_end(all);

		if (strcmp(mark->name, name) == 0)
			buffer_append(text, source.text.items + mark->at, end - mark->at);
	}
	release(source.text.items);
	release(source.origins.files.items);
	release(source.origins.marks.items);
	arena_release(&source.arena);
}

static bool make_cache_folder(Buffer *path)
{
	const char *cache = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");

	if (cache && *cache == '/')
		buffer_puts(path, cache);
	else if (home && *home == '/')
		buffer_printf(path, "%s/.cache", home);
	else
		return false;
	mkdir(buffer_string(path), 0700);
	buffer_puts(path, "/bf-tools");
	mkdir(buffer_string(path), 0777);
	return true;
}

/* A copy that is right is left alone, or the editor would ask whether to load it again. */
static bool keep_copy(const char *path, const Buffer *text)
{
	Buffer old = {0}, draft = {0};
	bool kept = read_file(path, &old) && old.count == text->count &&
	            memcmp(old.items, text->items, old.count) == 0;

	buffer_printf(&draft, "%s.XXXXXX", path);
	int descriptor = kept ? -1 : mkstemp(buffer_string(&draft));
	if (descriptor >= 0) {
		kept = write_fully(descriptor, text->items, text->count) &&
		       fchmod(descriptor, 0444) == 0 && rename(draft.items, path) == 0;
		close(descriptor);
		if (!kept)
			unlink(draft.items);
	}
	release(old.items);
	release(draft.items);
	return kept;
}

bool fetch_library(const Workspace *workspace, const char *name, const char *language, Buffer *text,
                   Buffer *path)
{
	ToolCall call = {.name = "bf-lib"};
	Buffer file = {0};
	Run run = {0};

	buffer_printf(&file, "%.*s.%s", (int)strcspn(name + 1, "./>"), name + 1,
	              strcmp(language, "structured") == 0 ? "sbf" : "bfm");
	PUSH(call.arguments, "--");
	PUSH(call.arguments, buffer_string(&file));
	if (run_beside(workspace, call, &run) == RUN_SUCCEEDED)
		cut_out(&run.output, name, text);
	if (text->count && make_cache_folder(path)) {
		buffer_printf(path, "/%s", file.items);
		if (!keep_copy(buffer_string(path), text))
			path->count = 0;
	}
	release(file.items);
	release(run.output.items);
	release(run.errors.items);
	return text->count > 0;
}
