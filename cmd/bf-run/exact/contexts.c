/*
 * The calling context tree. For macros it is fixed, and the counters of the blocks fill it in after
 * the run. A function that is compiled once runs in many contexts, so if the program has any, the
 * engine stops wherever the context changes, and the steps since the last stop are charged there.
 * The inner calls of a built-in library have no contexts.
 */
#include "cmd/bf-run/exact/profile.h"

static uint32_t callee_context(Profile *profile, uint32_t caller, const char *text)
{
	Name name = names_intern(&profile->names, text, strlen(text));
	uint32_t *context = map_slot(&profile->callees, (uint64_t)caller << 32 | name);

	if (!*context) {
		*context = (uint32_t)profile->contexts.count;
		PUSH(profile->contexts, (CallContext){.name = name, .caller = caller});
	}
	return *context;
}

Profile profile_open(const CallChains *chains)
{
	const Origins *origins = &chains->source->origins;
	Profile profile = {.chains = chains,
	                   .context_of_call = allocate(origins->calls.count + 1, sizeof(uint32_t))};

	PUSH(profile.contexts, (CallContext){.name = NO_NAME});
	for (uint32_t i = 1; i <= origins->calls.count; i++) {
		const OriginCall *call = &origins->calls.items[i - 1];
		uint32_t context = profile.context_of_call[call->site.call];

		if (chains->inlined[i].entry == i) {
			context = callee_context(&profile, context, call->name);
			profile.contexts.items[context].calls++;
		}
		profile.context_of_call[i] = context;
	}
	for (size_t i = 0; i < origins->notes.count; i++)
		profile.follows_calls |= origins->notes.items[i].point.kind == NOTE_CALL;
	return profile;
}

static uint32_t call_at(const Profile *profile, Offset at)
{
	return origins_at(&profile->chains->source->origins, at).call;
}

void profile_add_stops(const Profile *profile, bool *stops)
{
	const Buffer *text = &profile->chains->source->text;
	ARRAY(Offset) open = {0};
	uint32_t call = UINT32_MAX;

	for (Offset at = next_command(text, 0); at < text->count; at = next_command(text, at + 1)) {
		stops[at] |= call_at(profile, at) != call;
		call = call_at(profile, at);
		if (text->items[at] == '[')
			PUSH(open, at);
		if (text->items[at] != ']' || !open.count)
			continue;
		Offset partner = POP(open);
		if (call_at(profile, partner) != call)
			stops[next_command(text, partner + 1)] = stops[next_command(text, at + 1)] =
			    true;
	}
	release(open.items);
}

/* The context of code inside `call`, when the function that holds it was entered last. */
static uint32_t live_context(Profile *profile, uint32_t call)
{
	const OriginCall *calls = profile->chains->source->origins.calls.items;
	const InlinedCall *inlined = profile->chains->inlined;
	uint32_t function = profile->live.count ? LAST(profile->live) : 0, context = function;
	ARRAY(uint32_t) fresh = {0};

	for (; call && !inlined[call].is_function_body; call = calls[call - 1].site.call) {
		uint32_t known = map_get(&profile->live_contexts, (uint64_t)function << 32 | call);

		if (known) {
			context = known;
			break;
		}
		PUSH(fresh, call);
	}
	while (fresh.count) {
		call = POP(fresh);
		if (inlined[call].entry == call)
			context = callee_context(profile, context, calls[call - 1].name);
		*map_slot(&profile->live_contexts, (uint64_t)function << 32 | call) = context;
	}
	release(fresh.items);
	return context;
}

void profile_charge(Profile *profile, const ExactEngine *engine)
{
	uint32_t context = live_context(profile, profile->running_call);

	profile->contexts.items[context].own.steps += engine->steps - profile->charged_steps;
	profile->charged_steps = engine->steps;
	profile->running_call = call_at(profile, engine->at);
}

void profile_follow(Profile *profile, const DebugEvent *event)
{
	if (event->point.kind == NOTE_CALL) {
		uint32_t context = callee_context(
		    profile, live_context(profile, event->origin.call), event->point.text);

		PUSH(profile->live, context);
	} else if (event->point.kind == NOTE_RETURN && profile->live.count) {
		profile->live.count--;
	}
}

/* Backwards, so that callees are complete before their callers and get linked in order. */
void add_up_contexts(Profile *profile)
{
	for (uint32_t i = (uint32_t)profile->contexts.count; i-- > 0;) {
		CallContext *context = &profile->contexts.items[i],
		            *caller = &profile->contexts.items[context->caller];

		cost_add(&context->total, context->own);
		if (i == 0)
			break;
		cost_add(&caller->total, context->total);
		context->next_sibling = caller->first_callee;
		caller->first_callee = i;
	}
}

bool walk_contexts(const Profile *profile, ContextWalk *walk)
{
	const CallContext *context = &profile->contexts.items[walk->context];

	if (!walk->leaving && context->first_callee)
		walk->context = context->first_callee;
	else if (!walk->leaving)
		walk->leaving = true;
	else if (context->next_sibling)
		*walk = (ContextWalk){context->next_sibling, false};
	else
		walk->context = context->caller;
	return walk->context != 0;
}
