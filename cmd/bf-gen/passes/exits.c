/*
 * Brainfuck cannot jump, so break and return become flags. A loop that is left early runs on a flag
 * `going`, which a break clears. Code that a break would skip moves into the other branch if there
 * is one, and is otherwise guarded by the flag:
 *
 *	while c { if d { break }  A }
 *	going = 1;  while going { if c == 0 { going = 0 } else { if d { going = 0 } else { A } } }
 *
 * A function has such a flag too. A return clears it and breaks, and so on outwards after each
 * loop. In a loop with a continue, each iteration has a flag of its own, which both clear.
 */
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"

/* A block that has been entered, and the state of its current stretch. */
typedef struct {
	Operand going;   /* of the innermost iteration or function */
	Operand looping; /* what its loop tests, if a break must clear that as well */
	size_t unclosed; /* branches that the rest of the stretch has moved into */
	bool may_exit, has_exited;
	bool first_may_exit, first_has_exited; /* the same, of a condition's first branch */
} ExitLevel;

/* What a block holds, at any depth. */
typedef struct {
	bool breaks, returns;
	uint32_t first_continue, landing; /* places in the code, or 0 */
} Exits;

typedef struct {
	Module *module;
	Emitter emitter;
	Exits *exits; /* by block */
	ARRAY(ExitLevel) levels;
} Structurer;

/* Every way through a stretch passes this, even one that has left early. */
static bool is_landing(const Instruction *instruction)
{
	return instruction->op == OP_LANDING ||
	       (instruction->op == OP_NOTE && instruction->note_kind == NOTE_END);
}

static Exits *find_exits(const Module *module)
{
	const Instruction *code = module->code.items;
	Exits *exits = allocate(module->blocks.count, sizeof *exits);

	for (size_t at = 0; at < module->code.count; at++) {
		Exits *around = &exits[code[code[at].stretch].block];

		around->breaks |= code[at].op == OP_BREAK;
		around->returns |= code[at].op == OP_RETURN;
		if (is_landing(&code[at]))
			around->landing = (uint32_t)at;
		if (code[at].op == OP_CONTINUE && !around->first_continue)
			around->first_continue = (uint32_t)at;
		if (code[at].op == OP_END && block_kind(module, at) != OP_FUNCTION) {
			if (!around->first_continue && block_kind(module, at) != OP_LOOP)
				around->first_continue = exits[code[at].block].first_continue;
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
	if (level->looping)
		emit(&structurer->emitter, OP_COPY, level->looping, 0, 0);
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

/* Whether a flag takes the place of the loop's own test, which then comes first in its body. */
static bool runs_on_flag(const Structurer *structurer, Block block)
{
	const Instruction *loop = &structurer->module->code.items[block.open];
	Exits exits = structurer->exits[loop->block];

	return !loop->counted && (exits.breaks || exits.returns ||
	                          (exits.landing && exits.first_continue < block.middle));
}

static void open_loop(Structurer *structurer, Instruction loop, Block block)
{
	Emitter *emitter = &structurer->emitter;
	Exits exits = structurer->exits[loop.block];
	Operand flag = runs_on_flag(structurer, block) ? emit_scratch(emitter, 1, 1) : 0;
	ExitLevel level = {.going = flag};

	if (exits.landing || (!flag && (exits.breaks || exits.returns))) {
		level.going = new_bounded(structurer->module, KIND_SCRATCH, between(0, 1));
		level.looping =
		    loop.counted ? structurer->module->code.items[block.middle].a : flag;
	}
	emit_again(emitter, loop);
	if (flag)
		emit_while(emitter, flag);
	if (flag && level.going != flag)
		emit(emitter, OP_COPY, level.going, 1, 0);
	PUSH(structurer->levels, level);
}

static void pass_while(Structurer *structurer, Instruction test, Block block)
{
	if (runs_on_flag(structurer, block)) {
		continue_unless_equal(structurer, test.a, test.b);
		return;
	}
	emit_again(&structurer->emitter, test);
	if (LAST(structurer->levels).going)
		emit(&structurer->emitter, OP_COPY, LAST(structurer->levels).going, 1, 0);
}

static void pass_else(Structurer *structurer, Instruction bracket)
{
	ExitLevel *level = &LAST(structurer->levels);

	close_branches(structurer, level->unclosed);
	emit_again(&structurer->emitter, bracket);
	*level = (ExitLevel){level->going, level->looping, .first_may_exit = level->may_exit,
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
		PUSH(structurer->levels, (ExitLevel){outer.going, .looping = outer.looping});
	} else if (bracket.op == OP_WHILE) {
		pass_while(structurer, bracket, block);
	} else if (bracket.op == OP_ELSE) {
		pass_else(structurer, bracket);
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

static void pass_jump(Structurer *structurer, Opcode op)
{
	ExitLevel *level = &LAST(structurer->levels);

	if (op == OP_RETURN)
		emit(&structurer->emitter, OP_COPY, structurer->levels.items[0].going, 0, 0);
	if (op == OP_CONTINUE)
		emit(&structurer->emitter, OP_COPY, level->going, 0, 0);
	else
		stop_going(structurer);
	level->may_exit = level->has_exited = true;
}

static void pass_landing(Structurer *structurer, Instruction landing)
{
	ExitLevel *level = &LAST(structurer->levels);

	close_branches(structurer, level->unclosed);
	*level = (ExitLevel){level->going, .looping = level->looping};
	if (landing.op == OP_NOTE)
		emit_again(&structurer->emitter, landing);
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
		} else if (instruction.op == OP_BREAK || instruction.op == OP_CONTINUE ||
		           instruction.op == OP_RETURN) {
			pass_jump(&structurer, instruction.op);
		} else if (is_landing(&instruction)) {
			pass_landing(&structurer, instruction);
		} else {
			emit_again(&structurer.emitter, instruction);
		}
		if (!structurer.levels.count || !LAST(structurer.levels).has_exited)
			continue;
		/* What follows an exit never runs. From a loop's test, that includes its body. */
		Block block = block_at(module, instruction.stretch);
		bool in_first = block_kind(module, block.open) != OP_LOOP && at < block.middle;
		uint32_t landing = structurer.exits[module->code.items[block.open].block].landing;

		at = (in_first ? block.middle : landing ? landing : block.close) - 1;
	}
	replace_by_emitted(&structurer.emitter);
	release(structurer.exits);
	release(structurer.levels.items);
}
