/*
 * Each command ran as often as its block did, and once more if the run stopped further on in that
 * block. Its line and calls are looked up once for each stretch of text that shares them.
 *
 * A built-in library is charged to the line that calls it, and its inner calls are not listed. Its
 * moves that cancel are left out too: they are most of its raw code, and bf-opt removes them all.
 */
#include "cmd/bf-run/exact/profile.h"

#include "common/brainfuck/commands.h"

typedef struct {
	Profile *profile;
	Source *source;
	ARRAY(Offset) commands; /* those of one block that count */
	Map line_numbers;

	/* The stretch of text at hand. */
	Offset stretch_end;
	uint32_t line, context;
} Profiler;

static void start_stretch(Profiler *profiler, Offset at)
{
	Source *source = profiler->source;
	size_t marks = COUNT_UP_TO(source->origins.marks, at);
	Origin origin = marks ? source->origins.marks.items[marks - 1].origin : (Origin){0};
	Origin charged = user_origin(profiler->profile->chains, origin);
	Place place =
	    origin.line ? origin_place(&source->origins, charged) : source_place(source, at);
	uint32_t *number = map_slot(&profiler->line_numbers,
	                            origin.line ? (uint64_t)charged.line << 32 : at - place.byte);

	if (!*number) {
		PUSH(profiler->profile->lines,
		     (LineProfile){.line = place.line, .marked = origin.line != 0});
		*number = (uint32_t)profiler->profile->lines.count;
	}
	profiler->line = *number - 1;
	profiler->context = profiler->profile->context_of_call[origin.call];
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
	       (origin_in_library(origins, origins_at(origins, at)) ||
	        origin_in_library(origins, origins_at(origins, earlier)));
}

static void find_commands(Profiler *profiler, const ExactBlock *block)
{
	profiler->commands.count = 0;
	for (Offset at = block->start; at < block->end + (block->terminator < ENDS_STOP); at++) {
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
		cost_add(&profiler->profile->lines.items[profiler->line].cost, cost);
		if (profiler->profile->follows_calls)
			cost.steps = 0;
		cost_add(&profiler->profile->contexts.items[profiler->context].own, cost);
	}
}

void profile_finish(Profile *profile, const ExactEngine *engine)
{
	Profiler profiler = {profile, profile->chains->source, .stretch_end = 0};

	engine_count_runs(engine);
	if (profile->follows_calls)
		profile_charge(profile, engine);
	for (size_t i = 0; i < engine->program->blocks.count; i++) {
		const ExactBlock *block = &engine->program->blocks.items[i];

		count_block(&profiler, block, block == engine->block ? engine->at : 0);
	}
	add_up_contexts(profile);
	release(profiler.commands.items);
	map_release(&profiler.line_numbers);
}
