/* Partial evaluation of a whole program: one that reads nothing is just the text that it prints. */
#include "cmd/bf-gen/analysis/evaluate.h"

#include "cmd/bf-gen/analysis/call_graph.h"

/*
 * A few hundredths of a second. A step is an instruction, or an item or variable that one copies.
 */
enum { MOST_STEPS = 1 << 20, MOST_PRINTED = 1 << 16 };

typedef struct {
	Operand variable;
	Integer value;
} SavedValue;

typedef struct {
	size_t call;
	size_t first_saved;
} OpenCall;

typedef struct {
	const Module *module;
	CallGraph graph;
	Integer *values; /* by operand */
	Integer **items; /* by operand, once it is used */
	ARRAY(OpenCall) calls;
	ARRAY(SavedValue) saved; /* what was overwritten inside each open call */
	Buffer *printed;
	uint64_t steps;
} Evaluation;

static Integer value_of(const Evaluation *run, Operand operand)
{
	return is_variable(operand) ? run->values[operand] : constant_integer(run->module, operand);
}

/* A return undoes all writes to the callee's own variables, which is all that recursion needs. */
static void set_value(Evaluation *run, Operand operand, Integer value)
{
	const Variable *variable = variable_of(run->module, operand);

	if (run->calls.count && !is_exposed(variable) &&
	    run->graph.nodes[variable->owner].recursive)
		PUSH(run->saved, (SavedValue){operand, run->values[operand]});
	run->values[operand] = wrap_integer(value, variable->type);
}

static Integer *items_of(Evaluation *run, Operand array)
{
	size_t length = variable_of(run->module, array)->length;

	if (!run->items[array]) {
		run->items[array] = allocate(length, sizeof(Integer));
		run->steps += length;
	}
	return run->items[array];
}

/* NULL outside the array. */
static Integer *item_of(Evaluation *run, Operand array, Operand index)
{
	int64_t at = integer_clamp(value_of(run, index));

	return at >= 0 && at < variable_of(run->module, array)->length ? &items_of(run, array)[at]
	                                                               : NULL;
}

static void fill_items(Evaluation *run, const Instruction *fill)
{
	const Variable *array = variable_of(run->module, fill->to);

	for (size_t i = 0; i < array->length; i++, run->steps++)
		items_of(run, fill->to)[i] = filled_item(run->module, fill->bytes, array->type, i);
}

static void print_items(Evaluation *run, const Instruction *print)
{
	const Integer *items = items_of(run, print->a);
	size_t length = variable_of(run->module, print->a)->length;

	for (size_t i = 0; i < length; i++) {
		if (print->op == OP_PRINT_STRING ? !items[i].low : i == value_of(run, print->b).low)
			break;
		buffer_put(run->printed, (char)items[i].low);
	}
}

static bool starts_with(Evaluation *run, const Instruction *match)
{
	const char *bytes = run->module->pool.items + match->bytes.start;

	for (size_t i = 0; i < match->bytes.length; i++, run->steps++)
		if (items_of(run, match->a)[i].low != (uint8_t)bytes[i])
			return false;
	return true;
}

/* False if it cannot be done ahead of time. */
static bool execute(Evaluation *run, const Instruction *instruction)
{
	Opcode op = instruction->op;
	Integer a = value_of(run, instruction->a), b = value_of(run, instruction->b), *item;

	if (is_arithmetic(op))
		set_value(run, instruction->to, compute(op, a, b));
	else if (op == OP_LOAD && (item = item_of(run, instruction->a, instruction->b)))
		set_value(run, instruction->to, *item);
	else if (op == OP_STORE && (item = item_of(run, instruction->to, instruction->a)))
		*item = wrap_integer(b, variable_of(run->module, instruction->to)->type);
	else if (op == OP_FILL)
		fill_items(run, instruction);
	else if (op == OP_MATCH)
		set_value(run, instruction->to, integer_of(starts_with(run, instruction)));
	else if (op == OP_PRINT_TEXT && instruction->bytes.length <= MOST_PRINTED)
		buffer_append(run->printed, run->module->pool.items + instruction->bytes.start,
		              instruction->bytes.length);
	else if (op == OP_PRINT_BYTE)
		buffer_put(run->printed, (char)a.low);
	else if (op == OP_PRINT_NUMBER)
		buffer_puts(run->printed, integer_digits(a).text);
	else if (op == OP_PRINT_ITEMS || op == OP_PRINT_STRING)
		print_items(run, instruction);
	else
		return op == OP_NOTE || op == OP_ASSUME;
	return true;
}

static size_t return_from_call(Evaluation *run)
{
	OpenCall call = POP(run->calls);

	while (run->saved.count > call.first_saved) {
		SavedValue saved = POP(run->saved);

		run->values[saved.variable] = saved.value;
	}
	return call.call;
}

/* The place of the instruction that the run goes on after. */
static size_t follow_control(Evaluation *run, size_t at)
{
	const Module *module = run->module;
	const Instruction *instruction = &module->code.items[at];

	if (instruction->op == OP_CALL) {
		PUSH(run->calls, (OpenCall){at, run->saved.count});
		return run->graph.nodes[instruction->function].body.open;
	}
	Block block = block_at(module, at);
	bool equal = integer_equal(value_of(run, instruction->a), value_of(run, instruction->b));
	switch (instruction->op) {
	case OP_IF:
	case OP_IF_EQUAL:
		return equal == (instruction->op == OP_IF_EQUAL) ? at : block.middle;
	case OP_WHILE:
		return equal ? block.close : at;
	case OP_ELSE:
		return block.close;
	case OP_END:
		if (block_kind(module, at) == OP_FUNCTION)
			return return_from_call(run);
		return block_kind(module, at) == OP_LOOP ? block.open : at;
	default:
		return at;
	}
}

bool evaluate_module(const Module *module, Buffer *printed)
{
	size_t at = 1, end = block_at(module, 0).close, variables = module->variables.count;
	Evaluation run = {module, find_call_graph(module), allocate(variables, sizeof(Integer)),
	                  allocate(variables, sizeof(Integer *)), .printed = printed};

	RESERVE(run.calls, 1);
	for (; at != end && run.steps++ < MOST_STEPS && printed->count <= MOST_PRINTED; at++) {
		const Instruction *instruction = &module->code.items[at];

		if (is_bracket(instruction->op) || instruction->op == OP_CALL)
			at = follow_control(&run, at);
		else if (!execute(&run, instruction))
			break;
	}
	for (size_t i = 0; i < variables; i++)
		release(run.items[i]);
	release(run.items);
	release(run.values);
	release(run.calls.items);
	release(run.saved.items);
	release_call_graph(&run.graph);
	return at == end;
}
