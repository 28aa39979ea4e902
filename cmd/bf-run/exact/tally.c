/*
 * Each command ran as often as its block did, and once more if the run stopped further on in that
 * block. Its line and calls are looked up once for each stretch of text that shares them.
 *
 * A built-in library is charged to the line that calls it, and its inner calls are not listed. Its
 * moves that cancel are left out too: they are most of its raw code, and bf-opt removes them all.
 */
#include "cmd/bf-run/exact/tally.h"

#include "common/base/file.h"
#include "common/brainfuck/commands.h"

typedef struct {
	Tally tally;
	Source *source;
	uint32_t *chain_of_call;
	Origin *entry_of_call;  /* the innermost site outside the libraries */
	ARRAY(Offset) commands; /* those of one block that count */
	Map line_numbers;

	/* The stretch of text at hand. */
	Offset stretch_end;
	uint32_t line, chain;
} Counter;

/* Libraries are named as <core> is. */
static bool in_library(const Origins *origins, Origin origin)
{
	const char *file = origin.line ? origin_line(origins, origin)->file : "";

	return origin.call && file[0] == '<' && strcmp(file, file_title("-")) != 0;
}

static Origin outside_libraries(const Counter *counter, Origin origin)
{
	return in_library(&counter->source->origins, origin) ? counter->entry_of_call[origin.call]
	                                                     : origin;
}

static void merge_calls(Counter *counter)
{
	const Origins *origins = &counter->source->origins;
	Tally *tally = &counter->tally;
	Map known = {0};

	counter->chain_of_call = allocate(origins->calls.count + 1, sizeof(uint32_t));
	counter->entry_of_call = allocate(origins->calls.count + 1, sizeof(Origin));
	PUSH(tally->chains, (Chain){.name = NO_NAME});
	for (size_t i = 0; i < origins->calls.count; i++) {
		const OriginCall *call = &origins->calls.items[i];
		uint32_t caller = counter->chain_of_call[call->site.call];

		counter->entry_of_call[i + 1] = outside_libraries(counter, call->site);
		if (in_library(origins, call->site)) {
			counter->chain_of_call[i + 1] = caller;
			continue;
		}
		Name name = names_intern(&tally->names, call->name, strlen(call->name));
		uint32_t *chain = map_slot(&known, (uint64_t)caller << 32 | name);

		if (!*chain) {
			*chain = (uint32_t)tally->chains.count;
			PUSH(tally->chains, (Chain){.name = name, .caller = caller});
		}
		tally->chains.items[*chain].calls++;
		counter->chain_of_call[i + 1] = *chain;
	}
	map_release(&known);
}

static void start_stretch(Counter *counter, Offset at)
{
	Source *source = counter->source;
	size_t marks = COUNT_UP_TO(source->origins.marks, at);
	Origin origin = marks ? source->origins.marks.items[marks - 1].origin : (Origin){0};
	Origin charged = outside_libraries(counter, origin);
	Place place =
	    origin.line ? origin_place(&source->origins, charged) : source_place(source, at);
	uint32_t *number = map_slot(&counter->line_numbers,
	                            origin.line ? (uint64_t)charged.line << 32 : at - place.byte);

	if (!*number) {
		PUSH(counter->tally.lines,
		     (LineCost){.line = place.line, .marked = origin.line != 0});
		*number = (uint32_t)counter->tally.lines.count;
	}
	counter->line = *number - 1;
	counter->chain = counter->chain_of_call[origin.call];
	counter->stretch_end = origin.line ? UINT32_MAX : at - place.byte + place.line.length;
	if (marks < source->origins.marks.count &&
	    source->origins.marks.items[marks].at < counter->stretch_end)
		counter->stretch_end = source->origins.marks.items[marks].at;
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

static void find_commands(Counter *counter, const Block *block)
{
	counter->commands.count = 0;
	for (Offset at = block->start; at <= block->end; at++) {
		if (counter->commands.count &&
		    undoes_library_move(counter->source, LAST(counter->commands), at))
			counter->commands.count--;
		else if (is_command(counter->source->text.items[at]))
			PUSH(counter->commands, at);
	}
}

/* The commands before `halted_at` ran once more than the block. */
static void count_block(Counter *counter, const Block *block, Offset halted_at)
{
	find_commands(counter, block);
	for (size_t i = 0; i < counter->commands.count; i++) {
		Offset at = counter->commands.items[i];

		if (at >= counter->stretch_end)
			start_stretch(counter, at);
		Cost cost = {block->runs + (at < halted_at), 1};
		cost_add(&counter->tally.lines.items[counter->line].cost, cost);
		cost_add(&counter->tally.chains.items[counter->chain].own, cost);
	}
}

/* Backwards, so that callees are complete before their callers and get linked in order. */
static void add_up_chains(Tally *tally)
{
	for (uint32_t i = (uint32_t)tally->chains.count; i-- > 0;) {
		Chain *chain = &tally->chains.items[i],
		      *caller = &tally->chains.items[chain->caller];

		cost_add(&chain->total, chain->own);
		if (i == 0)
			break;
		cost_add(&caller->total, chain->total);
		chain->next_sibling = caller->first_callee;
		caller->first_callee = i;
	}
}

Tally tally_run(const Engine *engine)
{
	Counter counter = {.source = engine->run->diag->source};

	merge_calls(&counter);
	for (size_t i = 0; i < engine->program.blocks.count; i++) {
		const Block *block = &engine->program.blocks.items[i];

		count_block(&counter, block, block == engine->next ? engine->halted_at : 0);
	}
	add_up_chains(&counter.tally);
	release(counter.chain_of_call);
	release(counter.entry_of_call);
	release(counter.commands.items);
	map_release(&counter.line_numbers);
	return counter.tally;
}

bool walk_chains(const Tally *tally, ChainWalk *walk)
{
	const Chain *chain = &tally->chains.items[walk->chain];

	if (!walk->leaving && chain->first_callee)
		walk->chain = chain->first_callee;
	else if (!walk->leaving)
		walk->leaving = true;
	else if (chain->next_sibling)
		*walk = (ChainWalk){chain->next_sibling, false};
	else
		walk->chain = chain->caller;
	return walk->chain != 0;
}
