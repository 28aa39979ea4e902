/*
 * Brainfuck cannot jump, so break and return become flags. A loop that is left early runs on a flag
 * `going`, which a break clears. Code that a break would skip moves into the other branch if there
 * is one, and is otherwise guarded by the flag:
 *
 *	while c { if d { break }  A }
 *	going = 1;  while going { if c == 0 { going = 0 } else { if d { going = 0 } else { A } } }
 *
 * A function has such a flag too. A return clears it and breaks, and so on outwards after each
 * loop.
 */
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"

/* A block that has been entered, and the state of its current stretch. */
typedef struct {
	Operand going;   /* of the innermost loop or function */
	Operand counter; /* of that loop, if it is counted */
	size_t unclosed; /* branches that the rest of the stretch has moved into */
	bool may_exit, has_exited;
	bool first_may_exit, first_has_exited; /* the same, of a condition's first branch */
} ExitLevel;

/* What a block holds, at any depth. */
typedef struct {
	bool breaks, returns;
} Exits;

typedef struct {
	Module *module;
	Emitter emitter;
	Exits *exits; /* by block */
	ARRAY(ExitLevel) levels;
} Structurer;

static Exits *find_exits(const Module *module)
{
	const Instruction *code = module->code.items;
	Exits *exits = allocate(module->blocks.count, sizeof *exits);

	for (size_t at = 0; at < module->code.count; at++) {
		Exits *around = &exits[code[code[at].stretch].block];

		around->breaks |= code[at].op == OP_BREAK;
		around->returns |= code[at].op == OP_RETURN;
		if (code[at].op == OP_END && block_kind(module, at) != OP_FUNCTION) {
			around->breaks |=
			    exits[code[at].block].breaks && block_kind(module, at) != OP_LOOP;
			around->returns |= exits[code[at].block].returns;
		}
	}
	return exits;
}

static void stop_going(Structurer *structurer)
{
	const ExitLevel *level = &LAST(structurer->levels);

	emit(&structurer->emitter, OP_COPY, level->going, 0, 0);
	if (level->counter)
		emit(&structurer->emitter, OP_COPY, level->counter, 0, 0);
}

/* Leaves the innermost loop if a == b, and puts the rest of the stretch in the other branch. */
static void continue_unless_equal(Structurer *structurer, Operand a, Operand b)
{
	emit(&structurer->emitter, OP_IF_EQUAL, 0, a, b);
	if (a != LAST(structurer->levels).going)
		stop_going(structurer);
	emit(&structurer->emitter, OP_ELSE, 0, 0, 0);
	LAST(structurer->levels).unclosed++;
	LAST(structurer->levels).may_exit = true;
}

static void close_branches(Structurer *structurer, size_t count)
{
	while (count--)
		emit(&structurer->emitter, OP_END, 0, 0, 0);
}

static void open_loop(Structurer *structurer, Instruction loop, Block block)
{
	Emitter *emitter = &structurer->emitter;
	Exits exits = structurer->exits[loop.block];
	ExitLevel level = {.going = 0};

	if (exits.breaks || exits.returns) {
		level.counter = loop.counted ? structurer->module->code.items[block.middle].a : 0;
		level.going = loop.counted
		                  ? new_bounded(structurer->module, KIND_SCRATCH, between(0, 1))
		                  : emit_scratch(emitter, 1, 1);
	}
	emit_again(emitter, loop);
	if (level.going && !level.counter)
		emit_while(emitter, level.going);
	PUSH(structurer->levels, level);
}

static void pass_while(Structurer *structurer, Instruction test)
{
	const ExitLevel *level = &LAST(structurer->levels);

	if (level->going && !level->counter) {
		continue_unless_equal(structurer, test.a, test.b);
		return;
	}
	emit_again(&structurer->emitter, test);
	if (level->going)
		emit(&structurer->emitter, OP_COPY, level->going, 1, 0);
}

static void pass_else(Structurer *structurer, Instruction bracket)
{
	ExitLevel *level = &LAST(structurer->levels);

	close_branches(structurer, level->unclosed);
	emit_again(&structurer->emitter, bracket);
	*level = (ExitLevel){level->going, level->counter, .first_may_exit = level->may_exit,
	                     .first_has_exited = level->has_exited};
}

static void close_condition(Structurer *structurer)
{
	ExitLevel inner = POP(structurer->levels), *outer = &LAST(structurer->levels);

	if (inner.first_has_exited && !inner.has_exited) {
		outer->unclosed += inner.unclosed + 1;
		outer->may_exit = true;
		return;
	}
	close_branches(structurer, inner.unclosed + 1);
	if (inner.first_has_exited)
		outer->may_exit = outer->has_exited = true;
	else if (inner.first_may_exit || inner.may_exit)
		continue_unless_equal(structurer, outer->going, 0);
}

static void pass_bracket(Structurer *structurer, Instruction bracket, Block block)
{
	const Instruction *open = &structurer->module->code.items[block.open];

	if (bracket.op == OP_FUNCTION) {
		emit_again(&structurer->emitter, bracket);
		Operand going = emit_scratch(&structurer->emitter, 1, 1);
		PUSH(structurer->levels, (ExitLevel){.going = going});
	} else if (bracket.op == OP_LOOP) {
		open_loop(structurer, bracket, block);
	} else if (opens_block(bracket.op)) {
		ExitLevel outer = LAST(structurer->levels);

		emit_again(&structurer->emitter, bracket);
		PUSH(structurer->levels, (ExitLevel){outer.going, .counter = outer.counter});
	} else if (bracket.op != OP_END) {
		(bracket.op == OP_WHILE ? pass_while : pass_else)(structurer, bracket);
	} else if (open->op == OP_FUNCTION) {
		close_branches(structurer, POP(structurer->levels).unclosed + 1);
	} else if (open->op == OP_LOOP) {
		close_branches(structurer, POP(structurer->levels).unclosed + 1);
		if (structurer->exits[bracket.block].returns)
			continue_unless_equal(structurer, structurer->levels.items[0].going, 0);
	} else {
		close_condition(structurer);
	}
}

void structure_exits(Module *module)
{
	Structurer structurer = {module, {.module = module}, .exits = find_exits(module)};

	RESERVE(structurer.levels, 1);
	for (size_t at = 0; at < module->code.count; at++) {
		Instruction instruction = module->code.items[at];

		structurer.emitter.place = instruction.place;
		if (is_bracket(instruction.op)) {
			pass_bracket(&structurer, instruction, block_at(module, at));
		} else if (instruction.op == OP_BREAK || instruction.op == OP_RETURN) {
			if (instruction.op == OP_RETURN)
				emit(&structurer.emitter, OP_COPY, structurer.levels.items[0].going,
				     0, 0);
			stop_going(&structurer);
			LAST(structurer.levels).may_exit = LAST(structurer.levels).has_exited =
			    true;
		} else {
			emit_again(&structurer.emitter, instruction);
		}
		if (!structurer.levels.count || !LAST(structurer.levels).has_exited)
			continue;
		/* What follows an exit never runs. From a loop's test, that includes its body. */
		Block block = block_at(module, instruction.stretch);
		bool in_first = block_kind(module, block.open) != OP_LOOP && at < block.middle;
		at = (in_first ? block.middle : block.close) - 1;
	}
	replace_by_emitted(&structurer.emitter);
	release(structurer.exits);
	release(structurer.levels.items);
}
