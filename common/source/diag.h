/*
 * Errors and warnings at a place in the source. A message is shown once for each place, however
 * often a macro brings the tool back there, and only the first MAX_MESSAGES are shown. Notes belong
 * to the message before them and are dropped with it. If an earlier stage marked the place's
 * origin, the message goes to that origin and is followed by its chain of calls.
 *
 * The user's line comes first: a message about code from a built-in library goes to the call that
 * led there, and calls inside such a library are left out of every chain.
 */
#ifndef SOURCE_DIAG_H
#define SOURCE_DIAG_H

#include "common/base/nearest.h"
#include "common/containers/map.h"
#include "common/source/call.h"

typedef struct Diag {
	Source *source;
	const char *tool_name;
	bool warnings_are_errors, quiet;
	bool muted; /* errors are counted, but only a fatal one is shown */
	/* If set, adds notes about the input as a whole when the tool fails. */
	void (*explain_failure)(struct Diag *diag);
	/* If set, the calls that led to the function at hand; each message is followed by them. */
	const Call *within;
	/* Library code draws no warnings, and at most one error for each call, which it blames. */
	bool trusts_library;

	size_t errors, shown, hidden;
	bool showing; /* the last message was shown */
	Span latest;  /* its place */
	Map reported;
} Diag;

/* True if the message is shown: only then is a costly note worth working out. */
PRINTF_LIKE(3, 4) bool diag_error(Diag *diag, Span span, const char *format, ...);
PRINTF_LIKE(3, 4) bool diag_warning(Diag *diag, Span span, const char *format, ...);

PRINTF_LIKE(3, 4) void diag_note(Diag *diag, Span span, const char *format, ...);
/* A note without a place. */
PRINTF_LIKE(2, 3) void diag_hint(Diag *diag, const char *format, ...);
/* Says that the message is mended by putting this text in place of the span. Editors offer that. */
PRINTF_LIKE(3, 4) void diag_mend(Diag *diag, Span span, const char *format, ...);
/* "Did you mean", if a name was near enough. */
void diag_suggest(Diag *diag, const Nearest *nearest);
/* A note for each call, innermost first; the middle of a long chain is only counted. */
void diag_calls(Diag *diag, const Call *call);

/* An error that the tool cannot go on from, with its chain of calls, which may be NULL. */
PRINTF_LIKE(4, 5)
_Noreturn void diag_fatal(Diag *diag, Span span, const Call *call, const char *format, ...);

/* Leaves with status 1, after an error and its notes. */
_Noreturn void diag_fail(Diag *diag);
/* Leaves with status 1 if there was an error. */
void diag_stop_on_error(Diag *diag);
/* Says how many messages were not shown, if any. */
void diag_summarize(const Diag *diag);

#endif
