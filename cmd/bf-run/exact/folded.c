/*
 * Folded stacks, as flame-graph tools read them: a line for each chain of calls, with its names
 * joined by ';', a space and its own steps. Code without origins has its source line as its chain.
 */
#include "cmd/bf-run/exact/folded.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/base/bounds.h"
#include "common/base/complain.h"
#include "common/base/descriptor.h"
#include "common/base/unicode.h"
#include "common/source/file.h"

#define ROOT "top-level"

/* A name must not end its frame or its line. */
static void push_frame(Buffer *path, const char *name)
{
	buffer_put(path, ';');
	for (size_t length = strlen(name); length;) {
		Character next = utf8_decode(name, length);

		if (!next.valid || next.code == ';' || unicode_is_space(next.code) ||
		    unicode_is_control(next.code))
			buffer_put(path, '_');
		else
			buffer_append(path, name, next.length);
		name += next.length;
		length -= next.length;
	}
}

static void pop_frame(Buffer *path)
{
	while (POP(*path) != ';')
		continue;
}

static void put_stack(Buffer *folded, const Buffer *path, uint64_t steps)
{
	if (!steps || folded->count > MAX_TEXT)
		return;
	buffer_append(folded, path->items, path->count);
	buffer_printf(folded, " %" PRIu64 "\n", steps);
}

/* False if the text would pass MAX_TEXT. */
static bool fold_stacks(const Profile *profile, Buffer *folded)
{
	Buffer path = {0};
	uint64_t top_level_steps = profile->contexts.items[0].own.steps;

	buffer_puts(&path, ROOT);
	for (size_t i = 0; i < profile->lines.count; i++) {
		const LineProfile *line = &profile->lines.items[i];

		if (line->marked || profile->follows_calls)
			continue;
		push_frame(&path, line->line.file);
		buffer_printf(&path, ":%" PRIu32, line->line.number);
		put_stack(folded, &path, line->cost.steps);
		pop_frame(&path);
		top_level_steps -= line->cost.steps;
	}
	put_stack(folded, &path, top_level_steps);
	for (ContextWalk walk = {0}; walk_contexts(profile, &walk);) {
		const CallContext *context = &profile->contexts.items[walk.context];

		if (walk.leaving) {
			pop_frame(&path);
		} else {
			push_frame(&path, names_text(&profile->names, context->name));
			put_stack(folded, &path, context->own.steps);
		}
	}
	release(path.items);
	return folded->count <= MAX_TEXT;
}

static bool cannot_write(const char *path)
{
	complain("cannot write %s: %s", path, strerror(errno));
	return false;
}

bool folded_open(FoldedFile *file, const char *path)
{
	bool is_output = strcmp(path, "-") == 0 || is_open_as(path, STDOUT_FILENO);
	int shared = is_output                         ? STDOUT_FILENO
	             : is_open_as(path, STDERR_FILENO) ? STDERR_FILENO
	                                               : named_descriptor(path);

	*file = (FoldedFile){path, shared >= 0 ? dup(shared) : open(path, O_WRONLY | O_CREAT, 0666),
	                     shared >= 0, is_output};
	return file->descriptor >= 0 || cannot_write(path);
}

bool folded_write(const FoldedFile *file, const Profile *profile, bool mid_line)
{
	Buffer folded = {0};
	struct stat status;

	if (file->is_output && mid_line)
		buffer_put(&folded, '\n');
	if (!fold_stacks(profile, &folded)) {
		complain("the folded stacks pass the limit of %d MiB", MAX_TEXT_MIB);
		return false;
	}
	bool replaces =
	    !file->is_shared && fstat(file->descriptor, &status) == 0 && S_ISREG(status.st_mode);
	if ((replaces && ftruncate(file->descriptor, 0) != 0) ||
	    !write_fully(file->descriptor, folded.items, folded.count) ||
	    close(file->descriptor) != 0)
		return cannot_write(file->path);
	return true;
}
