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
	bool marks_origins;  /* -g */
	bool ends_with_data; /* which must not gain a final newline */

	Origins origins;
	Map line_numbers;     /* from where a source line starts to its number in `origins` */
	Map imported_calls;   /* from an earlier stage's call, and the one put around it, to its
	                         number */
	Map variable_numbers; /* by hash */
	bool relays;
	size_t relayed_files, relayed_marks, relayed_notes;
	Arena arena;
} Output;

/*
 * With -g, records that the text appended next comes from `at`, inside `call` (NULL at the top
 * level). Calls that an earlier stage marked at `at` are kept, inside `call`. The text may shrink
 * between calls, as when commands cancel.
 */
void output_origin(Output *output, Offset at, Call *call);

/*
 * With -g, returns the scope that adds this variable to `variable->outer`; without, 0. Equal
 * variables get the same number, so a scope may be built again whenever it is needed.
 */
DebugScope output_variable(Output *output, const DebugVariable *variable);

/*
 * With -g, records a point at the end of the text, which stands for `at` inside `call`. Commands
 * must not cancel across it afterwards; a newline appended first keeps emit_command from that.
 */
void output_note(Output *output, DebugPoint point, Offset at, Call *call);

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
