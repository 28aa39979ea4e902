/*
 * A tool's result, held back until the input is known to be good. Append to `text` directly; the
 * calls here record where that text came from, and become markers when it is written.
 */
#ifndef TOOL_OUTPUT_H
#define TOOL_OUTPUT_H

#include "common/base/bounds.h"
#include "common/source/diag.h"

typedef struct {
	Buffer text;
	Diag *diag;
	bool marks_origins; /* -g */

	Origins origins;
	Map line_numbers; /* from where a source line starts to its number in `origins` */
	size_t relayed_files, relayed_marks;
	Arena arena;
} Output;

/*
 * With -g, records that the text appended next comes from `at`, inside `call` (NULL at the top
 * level). The text may shrink between calls, as when commands cancel.
 */
void output_origin(Output *output, Offset at, Call *call);

/*
 * For stages that keep lines in place: says that the end of the output now stands for `at` in the
 * source, which passes on what earlier stages and file operands said of it. `at` never decreases.
 * Returns the next offset that has something to pass on, or the end of the source.
 */
Offset output_relay(Output *output, Offset at);
/* Appends a span of the source, relaying on the way. */
void output_copy(Output *output, Span span);

_Noreturn void output_too_large(Output *output, Span span, const Call *call);

/* Refuses, at the given place, to let the output grow by `extra` bytes past the limit. */
static inline void output_check(Output *output, uint64_t extra, Span span, const Call *call)
{
	if (extra > MAX_TEXT || output->text.count + extra > MAX_TEXT)
		output_too_large(output, span, call);
}

/* Writes to standard output, adding the final newline if text lacks it. Failure is fatal. */
void output_write(Output *output);

#endif
