/*
 * Live range splitting. If thousands of variables lie in a row and a long run of code works through
 * them, a variable that all of that code uses would be a long way from most of it. So it gets a new
 * name in each piece of the run, and with it a new cell near that piece's work:
 *
 *	a += x;  ...  z += x       becomes      x1 = x;  a += x1;  ...  x2 = x1;  z += x2;  x = x2
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/cost.h"
#include "cmd/bf-gen/passes/passes.h"

/*
 * In instructions. A longer statement is not part of a run; the runs inside it are split instead.
 */
enum { PIECE = 48, LONGEST_STATEMENT = 8 * PIECE, FEWEST_PIECES = 8 };

/* Where a variable has got to in the current run. */
typedef struct {
	uint32_t run, piece, pieces;
	Operand name;
} SplitState;

typedef struct {
	Module *module;
	Emitter emitter;
	SplitState *splits;     /* by operand */
	ARRAY(uint32_t) starts; /* of the run's pieces, and its end */
	ARRAY(Operand) moved;
	uint32_t run;
} RangeSplitter;

/* This and the next give the name that the operand is to have. */
static Operand count_piece(RangeSplitter *splitter, Operand operand, uint32_t piece)
{
	SplitState *split = &splitter->splits[operand];

	if (split->run != splitter->run)
		*split = (SplitState){splitter->run, piece, 1, operand};
	split->pieces += split->piece != piece;
	split->piece = piece;
	return operand;
}

static Operand rename_in_piece(RangeSplitter *splitter, Operand operand, uint32_t piece)
{
	SplitState *split = &splitter->splits[operand];

	if (split->pieces < FEWEST_PIECES)
		return operand;
	if (split->name == operand)
		PUSH(splitter->moved, operand);
	if (split->name == operand || split->piece != piece) {
		Operand name = clone_variable(splitter->module, operand);

		emit_before(&splitter->emitter, splitter->starts.items[piece]);
		emit(&splitter->emitter, OP_COPY, name, split->name, 0)->relocates = true;
		split->name = name;
		split->piece = piece;
	}
	return split->name;
}

static void visit_operands(RangeSplitter *splitter,
                           Operand (*visit)(RangeSplitter *, Operand, uint32_t))
{
	const Module *module = splitter->module;

	for (uint32_t piece = 0; piece + 1 < splitter->starts.count; piece++) {
		for (uint32_t at = splitter->starts.items[piece];
		     at < splitter->starts.items[piece + 1]; at++) {
			Instruction *instruction = &module->code.items[at];
			Operand *operands[] = {&instruction->a, &instruction->b, &instruction->to};

			for (size_t i = 0; i < COUNT_OF(operands); i++)
				if (is_variable(*operands[i]) &&
				    !variable_of(module, *operands[i])->is_array &&
				    !is_exposed(variable_of(module, *operands[i])))
					*operands[i] = visit(splitter, *operands[i], piece);
		}
	}
}

static void finish_run(RangeSplitter *splitter, uint32_t end)
{
	PUSH(splitter->starts, end);
	if (splitter->starts.count > FEWEST_PIECES) {
		splitter->run++;
		visit_operands(splitter, count_piece);
		visit_operands(splitter, rename_in_piece);
		emit_after(&splitter->emitter, end - 1);
	}
	while (splitter->moved.count) {
		Operand variable = POP(splitter->moved);

		emit(&splitter->emitter, OP_COPY, variable, splitter->splits[variable].name, 0);
	}
	splitter->starts.count = 0;
}

void split_live_ranges(Module *module)
{
	if (!is_crowded(peak_live_bytes(module)))
		return;
	RangeSplitter splitter = {module,
	                          {.module = module},
	                          .splits = allocate(module->variables.count, sizeof(SplitState))};

	for (uint32_t at = 0; at < module->code.count; at++) {
		Opcode op = module->code.items[at].op;
		uint32_t end = opens_block(op) ? block_at(module, at).close : at;
		bool joins_run = !is_bracket(op) || (opens_block(op) && op != OP_FUNCTION &&
		                                     end - at <= LONGEST_STATEMENT);

		if (!joins_run) {
			finish_run(&splitter, at);
			continue;
		}
		if (!splitter.starts.count || at - LAST(splitter.starts) >= PIECE)
			PUSH(splitter.starts, at);
		at = end;
	}
	release(splitter.splits);
	release(splitter.starts.items);
	release(splitter.moved.items);
	insert_emitted(&splitter.emitter);
	prune(module);
}
