/*
 * Each command ran as often as its block did, and once more if the run stopped further on in that
 * block. Its line and calls are looked up once for each stretch of text that shares them.
 *
 * A built-in library is charged to the line that calls it, and its inner calls are not listed. Its
 * moves that cancel are left out too: they are most of its raw code, and bf-opt removes them all.
 */
#include "cmd/bf-run/exact/profile.h"

#include "common/base/file.h"
#include "common/brainfuck/commands.h"

typedef struct {
	Profile profile;
	Source *source;
	uint32_t *context_of_call;
	Origin *entry_of_call;  /* the innermost site outside the libraries */
	ARRAY(Offset) commands; /* those of one block that count */
	Map line_numbers;

	/* The stretch of text at hand. */
	Offset stretch_end;
	uint32_t line, context;
} Profiler;

/* Libraries are named as <core> is. */
static bool in_library(const Origins *origins, Origin origin)
{
	const char *file = origin.line ? origin_line(origins, origin)->file : "";

	return origin.call && file[0] == '<' && strcmp(file, file_title("-")) != 0;
}

static Origin outside_libraries(const Profiler *profiler, Origin origin)
{
	return in_library(&profiler->source->origins, origin) ? profiler->entry_of_call[origin.call]
	                                                      : origin;
}

static void merge_calls(Profiler *profiler)
{
	const Origins *origins = &profiler->source->origins;
	Profile *profile = &profiler->profile;
	Map known = {0};

	profiler->context_of_call = allocate(origins->calls.count + 1, sizeof(uint32_t));
	profiler->entry_of_call = allocate(origins->calls.count + 1, sizeof(Origin));
	PUSH(profile->contexts, (CallContext){.name = NO_NAME});
	for (size_t i = 0; i < origins->calls.count; i++) {
		const OriginCall *call = &origins->calls.items[i];
		uint32_t caller = profiler->context_of_call[call->site.call];

		profiler->entry_of_call[i + 1] = outside_libraries(profiler, call->site);
		if (in_library(origins, call->site)) {
			profiler->context_of_call[i + 1] = caller;
			continue;
		}
		Name name = names_intern(&profile->names, call->name, strlen(call->name));
		uint32_t *context = map_slot(&known, (uint64_t)caller << 32 | name);

		if (!*context) {
			*context = (uint32_t)profile->contexts.count;
			PUSH(profile->contexts, (CallContext){.name = name, .caller = caller});
		}
		profile->contexts.items[*context].calls++;
		profiler->context_of_call[i + 1] = *context;
	}
	map_release(&known);
}

static void start_stretch(Profiler *profiler, Offset at)
{
	Source *source = profiler->source;
	size_t marks = COUNT_UP_TO(source->origins.marks, at);
	Origin origin = marks ? source->origins.marks.items[marks - 1].origin : (Origin){0};
	Origin charged = outside_libraries(profiler, origin);
	Place place =
	    origin.line ? origin_place(&source->origins, charged) : source_place(source, at);
	uint32_t *number = map_slot(&profiler->line_numbers,
	                            origin.line ? (uint64_t)charged.line << 32 : at - place.byte);

	if (!*number) {
		PUSH(profiler->profile.lines,
		     (LineProfile){.line = place.line, .marked = origin.line != 0});
		*number = (uint32_t)profiler->profile.lines.count;
	}
	profiler->line = *number - 1;
	profiler->context = profiler->context_of_call[origin.call];
	profiler->stretch_end = origin.line ? UINT32_MAX : at - place.byte + place.line.length;
	if (marks < source->origins.marks.count &&
	    source->origins.marks.items[marks].at < profiler->stretch_end)
		profiler->stretch_end = source->origins.marks.items[marks].at;
}

static bool undoes_library_move(const Source *source, Offset earlier, Offset at)
{
	const char *text = source->text.items;
	const Origins *origins = &source->origins;

	return ((text[earlier] == '<' && text[at] == '>') ||
	        (text[earlier] == '>' && text[at] == '<')) &&
	       (in_library(origins, origins_at(origins, at)) ||
	        in_library(origins, origins_at(origins, earlier)));
}

static void find_commands(Profiler *profiler, const ExactBlock *block)
{
	profiler->commands.count = 0;
	for (Offset at = block->start; at <= block->end; at++) {
		if (profiler->commands.count &&
		    undoes_library_move(profiler->source, LAST(profiler->commands), at))
			profiler->commands.count--;
		else if (is_command(profiler->source->text.items[at]))
			PUSH(profiler->commands, at);
	}
}

/* The commands before `halted_at` ran once more than the block. */
static void count_block(Profiler *profiler, const ExactBlock *block, Offset halted_at)
{
	find_commands(profiler, block);
	for (size_t i = 0; i < profiler->commands.count; i++) {
		Offset at = profiler->commands.items[i];

		if (at >= profiler->stretch_end)
			start_stretch(profiler, at);
		ProfileCount cost = {block->runs + (at < halted_at), 1};
		cost_add(&profiler->profile.lines.items[profiler->line].cost, cost);
		cost_add(&profiler->profile.contexts.items[profiler->context].own, cost);
	}
}

/* Backwards, so that callees are complete before their callers and get linked in order. */
static void add_up_contexts(Profile *profile)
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

Profile profile_run(const ExactEngine *engine)
{
	Profiler profiler = {.source = engine->run->diag->source};

	merge_calls(&profiler);
	for (size_t i = 0; i < engine->program.blocks.count; i++) {
		const ExactBlock *block = &engine->program.blocks.items[i];

		count_block(&profiler, block, block == engine->next ? engine->halted_at : 0);
	}
	add_up_contexts(&profiler.profile);
	release(profiler.context_of_call);
	release(profiler.entry_of_call);
	release(profiler.commands.items);
	map_release(&profiler.line_numbers);
	return profiler.profile;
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
