#include "common/exact/calls.h"

/* A call is of a library macro if library code lies directly in it. Small counts have none. */
static void find_libraries(const Origins *origins, InlinedCall *inlined)
{
	bool has_library = false;

	for (size_t i = 0; i < origins->lines.count; i++)
		has_library |= is_library_file(origins->lines.items[i].file);
	for (size_t i = 0; has_library && i < origins->marks.count; i++)
		if (origin_in_library(origins, origins->marks.items[i].origin))
			inlined[origins->marks.items[i].origin.call].of_library = true;
	for (size_t i = 0; has_library && i < origins->calls.count; i++) {
		const OriginCall *call = &origins->calls.items[i];
		bool by_library = origin_in_library(origins, call->site);

		inlined[call->site.call].of_library |= by_library;
		inlined[i + 1].of_library |=
		    by_library || !call->name[strspn(call->name, "0123456789")];
	}
}

static void find_function_bodies(const Origins *origins, InlinedCall *inlined)
{
	for (size_t i = 0; i < origins->notes.count; i++) {
		Origin origin = origins->notes.items[i].origin;

		if (origins->notes.items[i].point.kind != NOTE_ENTRY || !origin.call)
			continue;
		while (origin_call(origins, origin)->site.call)
			origin = origin_call(origins, origin)->site;
		inlined[origin.call].is_function_body = true;
	}
}

CallChains call_chains_open(Source *source)
{
	const Origins *origins = &source->origins;
	InlinedCall *inlined = allocate(origins->calls.count + 1, sizeof *inlined);

	find_libraries(origins, inlined);
	find_function_bodies(origins, inlined);
	for (uint32_t i = 1; i <= origins->calls.count; i++) {
		Origin site = origins->calls.items[i - 1].site;
		const InlinedCall *caller = &inlined[site.call];
		InlinedCall *call = &inlined[i];

		call->entry = origin_in_library(origins, site) ? caller->entry : i;
		call->visible = call->of_library ? caller->visible : i;
		call->depth = caller->depth + !(call->of_library || call->is_function_body);
	}
	return (CallChains){source, inlined, {0}};
}

void call_chains_follow(CallChains *chains, const DebugEvent *event)
{
	if (event->point.kind == NOTE_CALL) {
		LiveCall call = {event, call_depth(chains, event->origin) + 1, 0};

		PUSH(chains->live, call);
	} else if (event->point.kind == NOTE_RETURN && chains->live.count) {
		chains->live.count--;
	}
}

static const OriginCall *entry_call(const CallChains *chains, Origin origin)
{
	return &chains->source->origins.calls.items[chains->inlined[origin.call].entry - 1];
}

Origin user_origin(const CallChains *chains, Origin origin)
{
	return origin_in_library(&chains->source->origins, origin)
	           ? entry_call(chains, origin)->site
	           : origin;
}

uint32_t call_depth(const CallChains *chains, Origin origin)
{
	return chains->inlined[origin.call].depth +
	       (chains->live.count ? LAST(chains->live).depth : 0);
}

/* Fills in the frame of code at `origin`, which is outside the libraries. */
static void enter_frame(const CallChains *chains, StackFrame *frame, Origin origin)
{
	uint32_t visible = chains->inlined[origin.call].visible;

	if (origin.line)
		frame->place = origin_place(&chains->source->origins, origin);
	if (visible && !chains->inlined[visible].is_function_body) {
		frame->name = chains->source->origins.calls.items[visible - 1].name;
		frame->caller = chains->source->origins.calls.items[visible - 1].site;
	} else if (frame->live_calls) {
		const DebugEvent *call = chains->live.items[--frame->live_calls].event;

		frame->name = call->point.text;
		frame->caller = call->origin;
	} else {
		frame->name = NULL;
	}
}

StackFrame innermost_frame(const CallChains *chains, Origin origin, Offset at)
{
	StackFrame frame = {.live_calls = chains->live.count};

	if (!origin.line)
		frame.place = source_place(chains->source, at);
	if (origin_in_library(&chains->source->origins, origin))
		frame.library = entry_call(chains, origin)->name;
	enter_frame(chains, &frame, user_origin(chains, origin));
	return frame;
}

bool outer_frame(const CallChains *chains, StackFrame *frame)
{
	if (!frame->name)
		return false;
	frame->library = NULL;
	enter_frame(chains, frame, frame->caller);
	return true;
}
