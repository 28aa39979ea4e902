/*
 * Moving a cursor to item i takes some i^2 steps, so it is moved as seldom as it can be. Accesses
 * that follow each other and differ only by a constant share one move:
 *
 *	x = a[i];  a[i + 1] = y      becomes    advance a, i;  x = item 0;  item 1 = y;  rewind a
 *
 * And if a loop uses an array only at an index that it steps up or down, the cursor steps along:
 *
 *	while ... { x = a[i];  i += 1 }
 *	advance a, i;  while ... { x = item 0;  i += 1;  advance a, 1 };  rewind a
 */
#include <stdlib.h>

#include "cmd/bf-gen/arrays/position.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"
#include "common/containers/sort.h"

enum { MOST_LOOPS_LEFT = 4, MOST_STEPS = 32, LONGEST_RETREAT = 16 };

typedef struct {
	Module *module;
	DefUse def_use;
	Emitter emitter;
	Operand array;      /* that owns the cursor */
	const Table *table; /* NULL for a plain array */
	Mentions mentions;
	ARRAY(CursorPosition) positions; /* for each mention that needs the cursor */
} CursorPlanner;

static bool shares_cursor(const CursorPlanner *planner, size_t first, size_t other)
{
	return needs_cursor(planner->module,
	                    &planner->module->code.items[planner->mentions.at[other]]) &&
	       is_same_cursor(&planner->positions.items[first], &planner->positions.items[other]);
}

/* The index of the first mention after the instruction `end`, if all up to there share a cursor. */
static size_t sharing_up_to(const CursorPlanner *planner, size_t first, size_t from, size_t end)
{
	const Variable *array = variable_of(planner->module, planner->array);
	size_t next = from;

	for (; next < planner->mentions.count && planner->mentions.at[next] <= end; next++)
		if (!shares_cursor(planner, first, next))
			return 0;
	return array->observed ? 0 : next;
}

/* A callee may use a shared array, and by recursion any array of a function. */
static bool is_left_alone(const CursorPlanner *planner, size_t first, size_t end)
{
	const Variable *array = variable_of(planner->module, planner->array);

	return (!array->shared && !array->owner) ||
	       planner->def_use.calls[first] == planner->def_use.calls[end];
}

static void advance(CursorPlanner *planner, Operand count, Range range, int64_t scale)
{
	RangeId id = range_id(planner->module, count, range);
	Instruction *move = emit(&planner->emitter, OP_ADVANCE, planner->array, count, 0);

	move->range_a = id;
	move->scale = (int32_t)scale;
}

static bool seeks(const CursorPlanner *planner)
{
	return planner->table && planner->table->position;
}

/* The index lies in the array or just past it, so the sum needs no more bytes than that. */
static void seek_to(CursorPlanner *planner, const CursorPosition *position)
{
	Module *module = planner->module;
	Emitter *emitter = &planner->emitter;
	Range indexes = between(0, variable_of(module, planner->array)->length);
	Operand sum = 0, index = new_bounded(module, KIND_VALUE, indexes);

	for (size_t i = 0; i < position->term_count; i++) {
		IndexTerm term = position->terms[i];
		Operand part = term.variable;

		if (term.scale > 1)
			part = emit_wrapped(emitter, type_for(indexes), OP_MULTIPLY, part,
			                    constant_operand(module, integer_of(term.scale)));
		sum = i ? emit_wrapped(emitter, type_for(indexes), OP_ADD, sum, part) : part;
	}
	emit(emitter, position->base < 0 ? OP_SUBTRACT : OP_ADD, index, sum,
	     constant_operand(module, integer_of(llabs(position->base))));
	if (!position->base)
		LAST(emitter->code).op = OP_COPY;
	emit(emitter, OP_SEEK, planner->array, index, 0);
}

static void rewind_after(CursorPlanner *planner, size_t at)
{
	emit_after(&planner->emitter, at);
	if (!seeks(planner))
		emit(&planner->emitter, OP_REWIND, planner->array, 0, 0);
}

static void advance_to(CursorPlanner *planner, const CursorPosition *position)
{
	if (seeks(planner)) {
		seek_to(planner, position);
		return;
	}
	for (size_t i = 0; i < position->term_count; i++)
		advance(planner, position->terms[i].variable, position->terms[i].range,
		        position->terms[i].scale);
	if (position->base)
		advance(planner, 1, between(1, 1), position->base);
}

/* Where the cursor may get to, if one term is at most `most` and the others in their ranges. */
static int64_t farthest(const CursorPosition *position, size_t term, int64_t most)
{
	int64_t sum = position->base;

	for (size_t i = 0; i < position->term_count; i++)
		sum += position->terms[i].scale *
		       (i == term ? most : most_of(position->terms[i].range));
	return sum;
}

/* Whether the item that a step up leaves has just been used, as in "a[top] = x;  top += 1". */
static bool follows_use(const CursorPlanner *planner, const IndexTerm *term, size_t at)
{
	const Module *module = planner->module;
	Mentions before = mentions_within(planner->mentions, 0, at);
	size_t use = before.count ? before.at[before.count - 1] : 0;

	return use && term->scale == 1 && planner->positions.items[before.count - 1].offset >= 0 &&
	       loop_around(module, use) == loop_around(module, at) &&
	       reaches_unchanged(&planner->def_use, term->variable, use, at);
}

/*
 * Whether an item is certain to be used where the step lands, as in "top -= 1;  x = a[top]". A
 * checked program tests the index only in between.
 */
static bool precedes_use(const CursorPlanner *planner, const IndexTerm *term, size_t at)
{
	const Instruction *code = planner->module->code.items;
	size_t next = mentions_within(planner->mentions, 0, at).count;

	if (planner->module->options.checked || next == planner->mentions.count)
		return false;
	size_t use = planner->mentions.at[next];
	const CursorPosition *position = &planner->positions.items[next];

	return code[use].stretch == code[at].stretch &&
	       stays_unchanged(&planner->def_use, term->variable, at + 1, use) &&
	       (code[at].op == OP_ADD || position->base + position->offset <= 0);
}

/*
 * A step is safe if it leaves the cursor inside the array or just past it. Its ranges may show
 * that; or else a use does, since an index out of range is undefined.
 */
static bool is_safe_step(const CursorPlanner *planner, const CursorPosition *entry, size_t term,
                         size_t at)
{
	const Module *module = planner->module;
	const Instruction *step = &module->code.items[at];
	const Variable *array = variable_of(module, planner->array);
	const IndexTerm *stepped = &entry->terms[term];
	Range after = exact_result(module, step);
	bool goes_up = step->op == OP_ADD;

	if ((!goes_up && step->op != OP_SUBTRACT) || step->a != step->to || step->b != 1 ||

	    (!goes_up && stepped->scale * array->type.bytes > LONGEST_RETREAT))
		return false;
	if (!may_wrap(module, step) && !may_be_negative(after) &&
	    (!goes_up || (most_of(after) <= array->length &&
	                  farthest(entry, term, most_of(after)) <= array->length)))
		return true;
	/* A step that wraps must not land on a valid index. */
	int64_t largest = most_of(type_range(variable_of(module, step->to)->type));
	return (goes_up && largest >= array->length && follows_use(planner, stepped, at)) ||
	       (largest > array->length && precedes_use(planner, stepped, at));
}

/* Whether the cursor can follow its terms through a loop. Gives their ranges at its start. */
static bool can_follow(const CursorPlanner *planner, Block loop, CursorPosition *entry)
{
	const DefUse *def_use = &planner->def_use;
	int64_t length = variable_of(planner->module, planner->array)->length;
	size_t stepped = 0;

	for (size_t i = 0; i < entry->term_count; i++) {
		Range *range = &entry->terms[i].range;

		*range = range_before(def_use, entry->terms[i].variable, loop.open);
		if (!range_within(*range, between(0, length)) ||
		    (i && entry->terms[0].variable == entry->terms[i].variable))
			return false;
	}
	for (size_t i = 0; i < entry->term_count; i++) {
		Operand variable = entry->terms[i].variable;
		Mentions steps =
		    mentions_within(writes_of(def_use, variable), loop.open, loop.close);

		stepped += steps.count > 0;
		if (stepped > 1 || steps.count > MOST_STEPS ||
		    (is_exposed(variable_of(planner->module, variable)) &&
		     (loop.has_calls || planner->module->kept.variables)))
			return false;
		for (size_t j = 0; j < steps.count; j++)
			if (!is_safe_step(planner, entry, i, steps.at[j]))
				return false;
	}
	return farthest(entry, MOST_TERMS, 0) <= length &&
	       is_left_alone(planner, loop.open, loop.close);
}

/* Each of these returns the index of the first mention that it has not dealt with, or 0. */
static size_t plan_loop(CursorPlanner *planner, size_t first)
{
	Module *module = planner->module;
	size_t at = planner->mentions.at[first], next = 0;
	CursorPosition entry = {.term_count = 0};
	Block loop = {0};

	for (int left = 0; left < MOST_LOOPS_LEFT && (at = loop_around(module, at)); left++) {
		CursorPosition tried = planner->positions.items[first];
		size_t end = first && planner->mentions.at[first - 1] > at
		                 ? 0
		                 : sharing_up_to(planner, first, first, block_at(module, at).close);

		if (!end || !can_follow(planner, block_at(module, at), &tried))
			break;
		next = end;
		entry = tried;
		loop = block_at(module, at);
	}
	if (!next)
		return 0;
	emit_before(&planner->emitter, loop.open);
	advance_to(planner, &entry);
	for (size_t i = 0; i < entry.term_count; i++) {
		Mentions steps = mentions_within(
		    writes_of(&planner->def_use, entry.terms[i].variable), loop.open, loop.close);

		for (size_t j = 0; j < steps.count; j++) {
			emit_after(&planner->emitter, steps.at[j]);
			emit(&planner->emitter,
			     module->code.items[steps.at[j]].op == OP_ADD ? OP_ADVANCE : OP_RETREAT,
			     planner->array, 1, 0)
			    ->scale = (int32_t)entry.terms[i].scale;
		}
	}
	rewind_after(planner, loop.close);
	return next;
}

/* How far the statement with the mention `next` goes, if it can use the cursor of `first`; or 0. */
static size_t joins_run(const CursorPlanner *planner, size_t first, size_t next)
{
	const Module *module = planner->module;
	const CursorPosition *position = &planner->positions.items[first];
	size_t start = planner->mentions.at[first], at = planner->mentions.at[next];

	if (!dominates(module, start, at))
		return 0;
	size_t end = statement_end(module, module->code.items[start].stretch, at, NULL);
	size_t after = sharing_up_to(planner, first, next, end);
	if (!after || !is_left_alone(planner, start, end))
		return 0;
	for (size_t i = 0; i < position->term_count; i++)
		for (size_t j = next; j < after; j++)
			if (module->code.items[start].to == position->terms[i].variable ||
			    !reaches_unchanged(&planner->def_use, position->terms[i].variable,
			                       start, planner->mentions.at[j]))
				return 0;
	return end;
}

static size_t plan_run(CursorPlanner *planner, size_t first)
{
	size_t next = first + 1, end = planner->mentions.at[first], further;

	while (next < planner->mentions.count && (further = joins_run(planner, first, next))) {
		end = further;
		while (next < planner->mentions.count && planner->mentions.at[next] <= end)
			next++;
	}
	emit_before(&planner->emitter, planner->mentions.at[first]);
	advance_to(planner, &planner->positions.items[first]);
	rewind_after(planner, end);
	return next;
}

static void use_cursor(Instruction *access, const CursorPosition *position)
{
	access->item = (int32_t)position->offset;
	if (access->op == OP_LOAD) {
		access->op = OP_FETCH;
		access->b = access->range_b = 0;
	} else {
		access->op = OP_PUT;
		access->a = access->range_a = 0;
	}
}

/* The trail marks the items to work on. Only printing forwards leaves it there. */
static void plan_sweep(CursorPlanner *planner, size_t at)
{
	Module *module = planner->module;
	Instruction *sweep = &module->code.items[at];
	bool prints = sweep->op == OP_PRINT_ITEMS;
	Range count = prints ? range_of_b(module, sweep) : range_of_a(module, sweep);
	CursorPosition end = {
	    {{prints ? sweep->b : sweep->a, 1,
	      range_meet(count, between(0, variable_of(module, planner->array)->length))}},
	    .term_count = 1};

	emit_before(&planner->emitter, at);
	advance_to(planner, &end);
	if (prints) {
		sweep->op = OP_PRINT_TRAIL;
		sweep->b = sweep->range_b = 0;
	} else {
		sweep->a = sweep->range_a = 0;
	}
	emit_after(&planner->emitter, at);
	if (prints && !sweep->small_immediate)
		rewind_after(planner, at);
	else
		for (Operand i = 0; seeks(planner) && i < POSITION_DIGITS; i++)
			emit(&planner->emitter, OP_COPY, planner->table->position + i, 0, 0);
}

/* Whether only first fillings come before this one, and no call. */
static bool is_still_at_rest(const CursorPlanner *planner, size_t mention)
{
	for (size_t i = 0; i <= mention; i++)
		if (!planner->module->code.items[planner->mentions.at[i]].is_first)
			return false;
	return !planner->def_use.calls[planner->mentions.at[mention]];
}

static void plan_array(CursorPlanner *planner)
{
	Instruction *code = planner->module->code.items;
	Mentions mentions = planner->mentions;

	planner->positions.count = 0;
	for (size_t i = 0; i < mentions.count; i++)
		PUSH(planner->positions, needs_cursor(planner->module, &code[mentions.at[i]])
		                             ? position_of(&planner->def_use, mentions.at[i])
		                             : (CursorPosition){.term_count = 0});
	for (size_t first = 0, next; first < mentions.count; first = next) {
		next = first + 1;
		if (is_sweep(code[mentions.at[first]].op))
			plan_sweep(planner, mentions.at[first]);
		if (code[mentions.at[first]].op == OP_FILL && seeks(planner) &&
		    !is_still_at_rest(planner, first)) {
			emit_before(&planner->emitter, mentions.at[first]);
			emit(&planner->emitter, OP_SEEK, planner->array, 0, 0);
		}
		if (!needs_cursor(planner->module, &code[mentions.at[first]]))
			continue;
		next = seeks(planner) ? 0 : plan_loop(planner, first);
		next = next ? next : plan_run(planner, first);
		for (size_t i = first; i < next; i++)
			use_cursor(&code[mentions.at[i]], &planner->positions.items[i]);
	}
}

/* The arrays of a table are planned as one. */
static void plan_tables(CursorPlanner *planner)
{
	const Module *module = planner->module;
	ARRAY(uint64_t) uses = {0}; /* table << 32 | place */
	ARRAY(uint32_t) places = {0};

	RESERVE(uses, 1);
	for (size_t at = 0; at < module->code.count; at++) {
		const Instruction *use = &module->code.items[at];
		uint64_t table =
		    variable_of(module,
		                use->op == OP_LOAD || use->op == OP_PRINT_ITEMS ? use->a : use->to)
		        ->table;

		if (table)
			PUSH(uses, table << 32 | at);
	}
	sort_keys(uses.items, uses.count);
	for (size_t i = 0; i < uses.count; i++) {
		PUSH(places, (uint32_t)uses.items[i]);
		if (i + 1 < uses.count && uses.items[i + 1] >> 32 == uses.items[i] >> 32)
			continue;
		planner->table = &module->tables.items[(uses.items[i] >> 32) - 1];
		planner->array = planner->table->variable;
		planner->mentions = (Mentions){places.items, places.count};
		plan_array(planner);
		places.count = 0;
	}
	release(uses.items);
	release(places.items);
}

void place_cursors(Module *module)
{
	CursorPlanner planner = {module, find_def_use(module), .emitter = {.module = module}};
	size_t variables = module->variables.count;

	for (planner.array = FIRST_VARIABLE; planner.array < variables; planner.array++) {
		planner.mentions = mentions_of(&planner.def_use, planner.array);
		if (variable_of(module, planner.array)->is_array &&
		    !table_of(module, planner.array))
			plan_array(&planner);
	}
	plan_tables(&planner);
	release(planner.positions.items);
	release_def_use(&planner.def_use);
	insert_emitted(&planner.emitter);
}
