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

static void show_marked_calls(Diag *diag, Origin origin)
{
	const Origins *origins = &diag->source->origins;
	size_t depth = 0;

	for (Origin link = origin; link.call; link = origin_call(origins, link)->site)
		depth++;
	for (size_t index = 0; index < depth; index++) {
		const OriginCall *call = origin_call(origins, origin);

		origin = call->site;
		if (link_is_shown(diag, index, depth))
			note_at(origin_place(origins, origin), 1, "in '%s', called here",
			        call->name);
	}
}

void diag_calls(Diag *diag, const Call *call)
{
	size_t depth = 0;

	if (!diag->showing)
		return;
	for (const Call *link = call; link; link = link->caller)
		depth++;
	for (size_t index = 0; call; call = call->caller, index++)
		if (link_is_shown(diag, index, depth))
			diag_note(diag, call->site, "in '%s', called here", call->name);
}

PRINTF_LIKE(4, 0)
static void show(Diag *diag, Severity severity, Span span, const char *format, va_list values)
{
	Origin origin = origins_at(&diag->source->origins, span.start);

	print_excerpt(severity, source_place(diag->source, span.start),
	              origin.line ? 1 : span.length, format, values);
	if (severity != SEVERITY_NOTE)
		show_marked_calls(diag, origin);
}

/* The format stands for the kind of message. */
static bool is_new(Diag *diag, Span span, const char *format)
{
	Origin origin = origins_at(&diag->source->origins, span.start);
	uint64_t key = origin.line ? (uint64_t)origin.line << 32 | origin.byte : span.start;

	while (*format)
		key = key * UINT64_C(0x100000001b3) + (unsigned char)*format++;
	/* Past the messages that are shown, a repeat only spoils the count, so memory comes first.
	 */
	if (diag->reported.count >= 1 << 16)
		return !map_get(&diag->reported, key);
	uint32_t *seen = map_slot(&diag->reported, key);
	bool first = !*seen;
	*seen = 1;
	return first;
}

PRINTF_LIKE(4, 0)
static bool report(Diag *diag, Severity severity, Span span, const char *format, va_list values)
{
	diag->showing = false;
	if (!is_new(diag, span, format))
		return false;
	diag->errors += severity == SEVERITY_ERROR;
	/* A flood of warnings must not hide why the tool failed. */
	bool first_error = severity == SEVERITY_ERROR && diag->errors == 1;
	diag->showing = diag->shown < MAX_MESSAGES || first_error;
	if (diag->showing) {
		diag->shown++;
		show(diag, severity, span, format, values);
	} else {
		diag->hidden++;
	}
	return diag->showing;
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

	if (diag->quiet && !diag->warnings_are_errors)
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

void diag_suggest(Diag *diag, const Nearest *nearest)
{
	if (nearest->best)
		diag_hint(diag, "did you mean '%s'?", nearest->best);
}

void diag_summarize(const Diag *diag)
{
	if (diag->hidden)
		fprintf(stderr, "%s: %zu more message%s not shown\n", diag->tool_name, diag->hidden,
		        diag->hidden == 1 ? "" : "s");
}

static _Noreturn void fail(Diag *diag)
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

	diag->showing = true;
	va_start(values, format);
	show(diag, SEVERITY_ERROR, span, format, values);
	va_end(values);
	diag_calls(diag, call);
	fail(diag);
}

void diag_stop_on_error(Diag *diag)
{
	if (diag->errors)
		fail(diag);
}
