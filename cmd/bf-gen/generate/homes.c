/*
 * Where variables live. Every way into a branch or round a loop must find a variable in the same
 * cell. But one whose whole life lies in the current stretch is movable: it can be left wherever a
 * sequence happens to put it.
 *
 * A variable that lives through a call takes a call-safe cell. Those are never freed, so callees,
 * which are generated later, keep clear of them; but the functions of one level of the call graph,
 * which never wait for each other with anything in them, use them again and again.
 */
#include "cmd/bf-gen/generate/generator.h"

#include "cmd/bf-gen/analysis/def_use.h"

/* An abandoned array stays in the way for ever, so only a few are, and those too long to clear. */
enum { MOST_ABANDONED = 4, LONGEST_CLEARED = 1024, LAST_INSTRUCTIONS = 12 };

static bool is_movable(const Generator *generator, Operand variable)
{
	Life life = generator->liveness.lives[variable];
	const OpenStretch *stretch = &LAST(generator->stretches);

	return !life.pinned && !life.crosses_call && life.first >= stretch->after &&
	       life.last <= stretch->until;
}

void enter_level(Generator *generator, uint32_t level)
{
	if (level != generator->level)
		generator->call_safe.count = 0;
	generator->level = level;
}

static unsigned spare_rows_of(const Variable *array)
{
	return array->needs_spare_rows ? SPARE_ROWS : FEWEST_SPARE_ROWS;
}

unsigned width_of_array(const Variable *array)
{
	return array_width(array->length, spare_rows_of(array));
}

/* Every call between functions then saves them. */
static Spot overlaid_cell(Generator *generator, FunctionId owner)
{
	if (generator->overlaid_counts[owner] == generator->overlaid.count)
		PUSH(generator->overlaid, claim(generator->draft, 1));
	return generator->overlaid.items[generator->overlaid_counts[owner]++];
}

static Spot join_bundle(Generator *generator, Bundle bundle, const Variable *array)
{
	Spot *newest = &generator->homes[bundle.leader].newest_in_bundle;

	*newest = claim_interleaved(generator->draft, *newest, bundle.size, width_of_array(array));
	return shape_array(generator->draft, *newest, 2, 1);
}

Spot *home_of(Generator *generator, Operand operand)
{
	Spot *spot = &generator->homes[operand].spot;
	const Variable *variable = variable_of(generator->module, operand);

	if (spot->cell)
		return spot;
	if (generator->bundles && generator->bundles[operand].size > 1)
		*spot = join_bundle(generator, generator->bundles[operand], variable);
	else if (variable->is_array)
		*spot = claim_array(generator->draft, variable->length, spare_rows_of(variable));
	else if (generator->module->overlays_variables && variable->observed && !variable->shared &&
	         variable->owner && variable->owner < generator->module->functions.count)
		*spot = overlaid_cell(generator, variable->owner);
	else if (generator->liveness.lives[operand].crosses_call && generator->call_safe.count)
		*spot = POP(generator->call_safe);
	else
		*spot = claim(generator->draft, 1);
	return spot;
}

/*
 * A branch may end on the cell that it tested, and needs that to be zero. Placement sees to it for
 * a freed cell, but a call-safe one would be handed straight to the next variable.
 */
static void keep_tested_cells(Generator *generator)
{
	const Module *module = generator->module;

	for (size_t at = 0; at < module->code.count; at++) {
		const Instruction *test = &module->code.items[at];

		if ((test->op != OP_IF && test->op != OP_WHILE) || !is_variable(test->a))
			continue;
		Life *life = &generator->liveness.lives[test->a];
		if (life->crosses_call && !block_at(module, at).has_calls)
			life->last = MAX(life->last, moment_of(block_at(module, at).close));
	}
}

void start_lives(Generator *generator)
{
	Module *module = generator->module;

	keep_tested_cells(generator);
	if (module->stack)
		generator->liveness.lives[module->stack] = (Life){0, UINT32_MAX, .pinned = true};
	for (Operand variable = FIRST_VARIABLE; variable < module->variables.count; variable++) {
		Life life = generator->liveness.lives[variable];

		if (life.pinned || life.read_unset)
			home_of(generator, variable);
		if (life.read_unset)
			set_held(generator->tracker, variable, true);
		if (life.last && !life.pinned && !variable_of(module, variable)->is_vector &&
		    !generator->homes[variable].is_walled) {
			generator->homes[variable].next_to_end = generator->ending[life.last];
			generator->ending[life.last] = variable;
		}
	}
	if (module->stack) {
		generator->draft->stack = *home_of(generator, module->stack);
		generator->draft->frame = 2 * module->most_saved;
	}
}

static Input input_of(Generator *generator, Operand operand, Range range, bool last)
{
	if (!is_variable(operand))
		return constant_input(operand);
	return (Input){home_of(generator, operand), (uint8_t)most_of(range), last,
	               is_movable(generator, operand)};
}

Input first_input(Generator *generator, const Instruction *instruction)
{
	Input input = input_of(generator, instruction->a,
	                       range_of_a(generator->module, instruction), instruction->last_a);

	input.movable &= !instruction->relocates;
	return input;
}

Input second_input(Generator *generator, const Instruction *instruction)
{
	return input_of(generator, instruction->b, range_of_b(generator->module, instruction),
	                instruction->last_b);
}

/* A work area that slides takes only its live cells along, and needs all others to be zero. */
static bool will_slide(const Generator *generator)
{
	return generator->module->slides && generator->at <= generator->dispatcher.last_in_main;
}

bool can_abandon(const Generator *generator, Operand array)
{
	return !generator->draft->loops && !will_slide(generator) &&
	       generator->liveness.lives[array].last_set < generator->moment &&
	       (generator->homes[array].abandoned || generator->abandoned < MOST_ABANDONED ||
	        variable_of(generator->module, array)->length > LONGEST_CLEARED);
}

static bool is_known_zero(const Generator *generator, Operand variable)
{
	const Module *module = generator->module;
	const Home *home = &generator->homes[variable];

	return home->zeroed_at && home->zeroed_loops == generator->draft->loops &&
	       !generator->liveness.lives[variable].pinned &&
	       dominates(module, home->zeroed_at, generator->at);
}

/* With so little code to come, a cell that stays dirty is in nobody's way. */
static bool is_near_end(const Generator *generator, Operand variable)
{
	Life life = generator->liveness.lives[variable];

	return generator->stretches.count == 1 && !will_slide(generator) && !life.pinned &&
	       !life.crosses_call && life.last_set < generator->moment &&
	       block_at(generator->module, 0).close - generator->at < LAST_INSTRUCTIONS;
}

void clear_variable(Generator *generator, Operand operand)
{
	const Variable *variable = variable_of(generator->module, operand);
	Spot home = *home_of(generator, operand);

	set_held(generator->tracker, operand, false);
	if (is_known_zero(generator, operand))
		return;
	if (variable->is_vector) {
		write_clear_vector(generator->draft, &generator->bank,
		                   vector_of(generator, operand, true));
	} else if (!variable->is_array && is_near_end(generator, operand)) {
		generator->homes[operand].abandoned = true;
	} else if (!variable->is_array) {
		write_pattern(generator->draft, "x[-]", "x", home);
	} else if (!generator->liveness.lives[operand].pinned && can_abandon(generator, operand)) {
		generator->abandoned += !generator->homes[operand].abandoned;
		generator->homes[operand].abandoned = true;
	} else {
		write_clear_array(generator->draft, home, variable->length);
	}
}

void end_moment(Generator *generator)
{
	for (Operand variable = generator->ending[generator->moment]; variable;) {
		Home *home = &generator->homes[variable];
		bool crosses_call = generator->liveness.lives[variable].crosses_call;

		if (crosses_call && !variable_of(generator->module, variable)->is_array)
			PUSH(generator->call_safe, home->spot);
		else if (!crosses_call && !home->abandoned)
			free_cell(generator->draft, home->spot);
		variable = home->next_to_end;
	}
}

bool is_untouched(const Generator *generator, Operand variable)
{
	return !generator->draft->loops && !generator->homes[variable].written &&
	       (generator->dispatcher.current == NO_CASE ||
	        !variable_of(generator->module, variable)->shared);
}

/* A parameter's mailbox is always emptied by the call, but a result may have been ignored. */
Spot destination_of(Generator *generator, const Instruction *instruction)
{
	Operand to = instruction->to;

	if (is_movable(generator, to) || to == instruction->a || to == instruction->b)
		return NOWHERE;
	if (generator->liveness.lives[to].pinned &&
	    variable_of(generator->module, to)->kind != KIND_PARAMETER &&
	    !is_untouched(generator, to))
		clear_variable(generator, to);
	return *home_of(generator, to);
}

void settle(Generator *generator, Operand variable, Spot result)
{
	Spot *home = &generator->homes[variable].spot;

	if (home->cell == result.cell)
		return;
	if (is_movable(generator, variable)) {
		free_cell(generator->draft, *home);
		*home = result;
	} else {
		pour(generator->draft, spent_input(&result, UINT8_MAX),
		     *home_of(generator, variable), 1);
		free_cell(generator->draft, result);
	}
}
