#include "common/source/diag.h"

#include "common/base/bounds.h"
#include "common/base/complain.h"
#include "common/source/excerpt.h"

/* Of a longer chain, this many calls are shown from each end. */
enum { CHAIN_END = 5 };

PRINTF_LIKE(3, 4) static void note_at(Place place, size_t length, const char *format, ...)
{
	va_list values;

	va_start(values, format);
	print_excerpt(SEVERITY_NOTE, place, length, format, values);
	va_end(values);
}

static bool link_is_shown(Diag *diag, size_t index, size_t depth)
{
	size_t ends = (size_t)CHAIN_END * 2;

	if (depth <= ends + 1 || index < CHAIN_END || index >= depth - CHAIN_END)
		return true;
	if (index == CHAIN_END)
		diag_hint(diag, "%zu more calls lie between these", depth - ends);
	return false;
}

static bool span_in_library(Diag *diag, Span span)
{
	return is_library_file(source_place(diag->source, span.start).line.file);
}

/* The origin itself, or else the user's call that led into the library. */
static Origin outside_library(const Origins *origins, Origin origin)
{
	while (origin_in_library(origins, origin))
		origin = origin_call(origins, origin)->site;
	return origin;
}

static Origin marked_caller(const Origins *origins, Origin origin)
{
	return outside_library(origins, origin_call(origins, origin)->site);
}

static void show_marked_calls(Diag *diag, Origin origin)
{
	const Origins *origins = &diag->source->origins;
	size_t depth = 0;

	for (Origin link = origin; link.call; link = marked_caller(origins, link))
		depth++;
	for (size_t index = 0; index < depth; index++) {
		const OriginCall *call = origin_call(origins, origin);

		while (origin_in_library(origins, call->site))
			call = origin_call(origins, call->site);
		origin = call->site;
		if (link_is_shown(diag, index, depth))
			note_at(origin_place(origins, origin), 1, "in '%s', called here",
			        call->name);
	}
}

/* The first call of the chain that is not written in a library, or NULL. */
static const Call *users_call(Diag *diag, const Call *call)
{
	while (call && span_in_library(diag, call->site))
		call = call->caller;
	return call;
}

void diag_calls(Diag *diag, const Call *call)
{
	size_t depth = 0;

	if (!diag->showing)
		return;
	call = users_call(diag, call);
	for (const Call *link = call; link; link = users_call(diag, link->caller))
		depth++;
	for (size_t index = 0; call; call = users_call(diag, call->caller), index++)
		if (link_is_shown(diag, index, depth))
			diag_note(diag, call->site, "in '%s', called here", call->name);
}

PRINTF_LIKE(4, 0)
static void show(Diag *diag, Severity severity, Span span, const char *format, va_list values)
{
	const Origins *origins = &diag->source->origins;
	Origin origin = origins_at(origins, span.start), users = outside_library(origins, origin);
	Place place = source_place(diag->source, span.start);
	bool in_library = users.line && origin_in_library(origins, origin);
	size_t length = in_library ? 1 : unchanged_length(diag->source, span, place);

	print_excerpt(severity, in_library ? origin_place(origins, users) : place, MAX(length, 1),
	              format, values);
	if (severity == SEVERITY_NOTE)
		return;
	diag->latest = span;
	if (in_library)
		note_at(place, 1, "that code comes from the library, here");
	show_marked_calls(diag, users);
}

/* The format stands for the kind of message. */
static bool is_new(Diag *diag, Severity severity, Span span, const char *format)
{
	const Origins *origins = &diag->source->origins;
	Origin origin = outside_library(origins, origins_at(origins, span.start));
	uint64_t key = origin.line ? (uint64_t)origin.line << 32 | origin.byte : span.start;

	key = key * 2 + (severity == SEVERITY_ERROR);
	while (*format)
		key = key * UINT64_C(0x100000001b3) + (unsigned char)*format++;
	/* So far past the messages shown, a repeat only spoils the count: save the memory. */
	if (diag->reported.count >= 1 << 16)
		return !map_get(&diag->reported, key);
	uint32_t *seen = map_slot(&diag->reported, key);
	bool first = !*seen;
	*seen = 1;
	return first;
}

/* Whether a place is in a library, and no macro call of the user's led there. */
static bool stays_in_library(Diag *diag, Span span)
{
	const Origins *origins = &diag->source->origins;
	Origin origin = outside_library(origins, origins_at(origins, span.start));

	return origin.line ? is_library_file(origin_line(origins, origin)->file)
	                   : span_in_library(diag, span);
}

PRINTF_LIKE(3, 4) static void show_error(Diag *diag, Span span, const char *format, ...)
{
	va_list values;

	va_start(values, format);
	show(diag, SEVERITY_ERROR, span, format, values);
	va_end(values);
}

PRINTF_LIKE(4, 0)
static void show_misuse(Diag *diag, Span span, const char *entry, const char *format,
                        va_list values)
{
	char reason[400];

	vsnprintf(reason, sizeof reason, format, values);
	show_error(diag, span, "'%s' cannot take these arguments; inside it, %s", entry, reason);
}

/* The macro or function of the library that the user's words call, on the way to this place. */
static const char *library_entry(Diag *diag, Span span, const Call *function)
{
	const Origins *origins = &diag->source->origins;
	const char *name = function ? function->name : NULL;

	for (Origin origin = origins_at(origins, span.start); origin_in_library(origins, origin);
	     origin = origin_call(origins, origin)->site)
		name = origin_call(origins, origin)->name;
	return name;
}

PRINTF_LIKE(4, 0)
static bool report(Diag *diag, Severity severity, Span span, const char *format, va_list values)
{
	const Call *within = diag->within, *entered = NULL;
	Span written = span;

	for (; within && stays_in_library(diag, span); within = within->caller) {
		span = within->site;
		entered = within;
	}
	const char *entry = diag->trusts_library && span_in_library(diag, written)
	                        ? library_entry(diag, span, entered)
	                        : NULL;
	diag->showing = false;
	if (!is_new(diag, severity, span, entry ? "" : format))
		return false;
	diag->errors += severity == SEVERITY_ERROR;
	if (diag->muted)
		return false;
	/* A flood of warnings must not hide why the tool failed. */
	bool first_error = severity == SEVERITY_ERROR && diag->errors == 1;
	diag->showing = diag->shown < MAX_MESSAGES || first_error;
	if (!diag->showing) {
		diag->hidden++;
		return false;
	}
	diag->shown++;
	if (entry)
		show_misuse(diag, span, entry, format, values);
	else
		show(diag, severity, span, format, values);
	if (entered && !span_in_library(diag, span))
		diag_note(diag, written, "that code comes from the library, here");
	diag_calls(diag, within);
	return true;
}

bool diag_error(Diag *diag, Span span, const char *format, ...)
{
	va_list values;

	va_start(values, format);
	bool shown = report(diag, SEVERITY_ERROR, span, format, values);
	va_end(values);
	return shown;
}

bool diag_warning(Diag *diag, Span span, const char *format, ...)
{
	va_list values;

	if ((diag->quiet && !diag->warnings_are_errors) ||
	    (diag->trusts_library && span_in_library(diag, span)))
		return diag->showing = false;
	va_start(values, format);
	bool shown = report(diag, diag->warnings_are_errors ? SEVERITY_ERROR : SEVERITY_WARNING,
	                    span, format, values);
	va_end(values);
	return shown;
}

void diag_note(Diag *diag, Span span, const char *format, ...)
{
	va_list values;

	if (!diag->showing)
		return;
	va_start(values, format);
	show(diag, SEVERITY_NOTE, span, format, values);
	va_end(values);
}

void diag_hint(Diag *diag, const char *format, ...)
{
	va_list values;

	if (!diag->showing)
		return;
	fprintf(stderr, "%s: note: ", diag->tool_name);
	va_start(values, format);
	print_message(format, values);
	va_end(values);
}

void diag_mend(Diag *diag, Span span, const char *format, ...)
{
	va_list values;

	if (!diag->showing || !messages_are_brief())
		return;
	Place place = source_place(diag->source, span.start);
	/* Text that an earlier stage has changed is not the user's to replace. */
	if (unchanged_length(diag->source, span, place) < span.length)
		return;
	va_start(values, format);
	print_excerpt(SEVERITY_MEND, place, span.length, format, values);
	va_end(values);
}

void diag_suggest(Diag *diag, const Nearest *nearest)
{
	Span word = {diag->latest.start, (uint32_t)strlen(nearest->word)};

	if (!nearest->best)
		return;
	diag_hint(diag, "did you mean '%s'?", nearest->best);
	if (strncmp(diag->source->text.items + word.start, nearest->word, word.length) == 0)
		diag_mend(diag, word, "%s", nearest->best);
}

void diag_summarize(const Diag *diag)
{
	if (diag->hidden)
		fprintf(stderr, "%s: %zu more message%s not shown\n", diag->tool_name, diag->hidden,
		        diag->hidden == 1 ? "" : "s");
}

void diag_fail(Diag *diag)
{
	diag_summarize(diag);
	diag->showing = true;
	if (diag->explain_failure)
		diag->explain_failure(diag);
	leave(STATUS_BAD_INPUT);
}

void diag_fatal(Diag *diag, Span span, const Call *call, const char *format, ...)
{
	va_list values;

	const Call *users = span_in_library(diag, span) ? users_call(diag, call) : NULL;
	if (users) {
		span = users->site;
		call = users->caller;
	}
	diag->showing = true;
	va_start(values, format);
	show(diag, SEVERITY_ERROR, span, format, values);
	va_end(values);
	diag_calls(diag, call);
	diag_fail(diag);
}

void diag_stop_on_error(Diag *diag)
{
	if (diag->errors)
		diag_fail(diag);
}
