/*
 * Instructions to a draft, in one walk. The functions are generated at the main program's last
 * call, since that is where the dispatcher's loop ends.
 */
#include "cmd/bf-gen/generate/generate.h"

#include "cmd/bf-gen/generate/generator.h"

/* What is held on the second way out of a test is what was held at the test. */
static void track_bracket(Generator *generator, const Instruction *bracket, size_t *mark)
{
	const Module *module = generator->module;
	Block block = block_at(module, generator->at);
	Opcode kind = block_kind(module, generator->at);
	const Instruction *test = &module->code.items[kind == OP_LOOP ? block.middle : block.open];

	if (bracket == test) {
		*mark = held_mark(generator->tracker);
	} else if (generator->at == (kind == OP_LOOP ? block.close : block.middle)) {
		undo_held(generator->tracker, *mark);
		if (test->zero_dies)
			set_held(generator->tracker, test->a, false);
	}
}

static void track_values(Generator *generator, const Instruction *instruction)
{
	bool zeroes = (is_arithmetic(instruction->op) &&
	               range_within(exact_result(generator->module, instruction), between(0, 0))) ||
	              (instruction->op == OP_FILL && !instruction->bytes.length);

	set_held(generator->tracker, instruction->a, !instruction->last_a);
	set_held(generator->tracker, instruction->b, !instruction->last_b);
	set_held(generator->tracker, instruction->to, true);
	generator->homes[instruction->to].written = true;
	generator->homes[instruction->to].zeroed_at = zeroes ? generator->at : 0;
	generator->homes[instruction->to].zeroed_loops = generator->draft->loops;
}

static void generate_instruction(Generator *generator, const Instruction *instruction)
{
	Opcode op = instruction->op;
	size_t mark = generator->stretches.count ? LAST(generator->stretches).held_mark : 0;

	if (is_bracket(op))
		generate_bracket(generator, instruction);
	else if (op == OP_CALL || op == OP_RESUME)
		generate_call(generator, instruction);
	else if (op == OP_SAVE || op == OP_SLIDE || op == OP_RESTORE)
		generate_frame(generator, instruction);
	else if (op == OP_NOTE)
		generate_note(generator, instruction);
	else
		generate_operation(generator, instruction);
	track_values(generator, instruction);
	if (is_bracket(op))
		track_bracket(generator, instruction,
		              op == OP_END ? &mark : &LAST(generator->stretches).held_mark);
	if (instruction->unused)
		clear_variable(generator, instruction->to);
}

static void generate_range(Generator *generator, uint32_t first, uint32_t end)
{
	const Module *module = generator->module;
	const VariableLists *drops = &generator->liveness.drops;
	Dispatcher *dispatcher = &generator->dispatcher;
	Draft *draft = generator->draft;
	const Frequency *frequencies = generator->frequencies;

	for (uint32_t at = first; at < end; at++) {
		const Instruction *instruction = &module->code.items[at];
		SourcePlace place = module->places.items[instruction->place];

		generator->at = at;
		draft->runs = frequencies[at] / ONCE;
		generator->moment = moment_before(at);
		for (uint32_t i = drops->first[at]; i; i = drops->entries.items[i - 1].next)
			clear_variable(generator, drops->entries.items[i - 1].variable);
		end_moment(generator);
		PUSH(draft->marks,
		     (Mark){(Offset)draft->commands.count, place.span.start, place.call});
		generator->moment = moment_of(at);
		generate_instruction(generator, instruction);
		end_moment(generator);
		if (dispatcher->starts_case[at] && at != dispatcher->last_in_main)
			next_case(dispatcher);
		output_check(module->output, draft->commands.count + draft->gaps.count, place.span,
		             place.call);
	}
}

void generate(Module *module, const Bundle *bundles, Draft *draft)
{
	uint32_t count = (uint32_t)module->code.count, main_end = block_at(module, 0).close + 1;
	Generator generator = {
	    module,
	    draft,
	    find_liveness(module),
	    allocate(module->variables.count, sizeof(Home)),
	    allocate(moment_of(count), sizeof(Operand)),
	    .overlaid_counts = allocate(module->functions.count, sizeof(uint32_t)),
	    .frequencies = module->goal == GOAL_PLAIN || module->goal == GOAL_SIZE
	                       ? allocate(count, sizeof(Frequency))
	                       : estimate_frequencies(module),
	    .bundles = bundles,
	    .texts = new_texts()};

	draft->keeps_tail = module->kept.calls;
	generator.dispatcher = plan_dispatch(module, &generator.liveness, draft);
	build_walls(&generator);
	generator.tracker = start_tracking(&generator);
	start_lives(&generator);
	uint32_t after_calls = (uint32_t)generator.dispatcher.last_in_main + 1;
	generate_range(&generator, 0, after_calls);
	if (after_calls > 1) {
		generate_range(&generator, main_end, count);
		next_case(&generator.dispatcher);
	}
	generate_range(&generator, after_calls, main_end);

	release_liveness(&generator.liveness);
	release_dispatcher(&generator.dispatcher);
	release_tracker(generator.tracker);
	release_texts(generator.texts);
	release(generator.frequencies);
	release(generator.homes);
	release(generator.ending);
	release(generator.call_safe.items);
	release(generator.carried.items);
	release(generator.overlaid.items);
	release(generator.overlaid_counts);
	release(generator.stretches.items);
	release(generator.results.items);
}
