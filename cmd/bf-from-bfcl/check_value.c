/* The checker's small change: telling values apart, reporting them, and making instructions. */
#include <inttypes.h>

#include "cmd/bf-from-bfcl/check.h"

enum { WORK_PER_INSTRUCTION = 8 };

Value reported(Checker *checker, bool shown)
{
	if (shown)
		diag_calls(checker->diag, checker->call);
	return (Value){.type = TYPE_ERROR};
}

Value wrong_type(Checker *checker, const char *wanted, Value value)
{
	const Node *node = checker->node;

	if (value.type == TYPE_ERROR)
		return value;
	Value error =
	    REPORT(checker, node, "'%s' needs %s, not %s%s", spelling_of(node->kind), wanted,
	           value.type == TYPE_TYPE ? "the type " : "",
	           type_name(value.type == TYPE_TYPE ? (Type)value.literal.number : value.type));
	if (value.type == TYPE_CHAR && strstr(wanted, "int"))
		diag_hint(checker->diag, "a cast gives its code, as in ('a' @> int)");
	return error;
}

void spend_work(Checker *checker, uint64_t amount)
{
	budget_spend(&checker->budget, amount, checker->node->span, checker->call);
}

Value constant_value(Type type, int64_t number)
{
	return (Value){type, true, .literal.number = number};
}

Value run_time_value(Type type, Operand operand)
{
	return (Value){type, .operand = operand};
}

bool is_single(Value value)
{
	return value.type == TYPE_INT || value.type == TYPE_CHAR;
}

bool is_mult(Value value)
{
	return value.type == TYPE_ARR || value.type == TYPE_STR;
}

bool is_numeric(Value value)
{
	return value.type == TYPE_INT || (value.type == TYPE_CHAR && !value.constant);
}

Operand operand_of(Checker *checker, Value value)
{
	int64_t number = value.literal.number;

	if (!value.constant)
		return value.operand;
	if (number > UINT8_MAX || number < -UINT8_MAX)
		REPORT(checker, checker->node,
		       "the constant %" PRId64 " does not fit a cell, which holds 0 to 255",
		       number);
	return (uint8_t)number;
}

static Operand new_operand(Checker *checker, Shape shape)
{
	Operand operand = new_variable(checker->program, shape);

	while (checker->history.count <= operand)
		PUSH(checker->history,
		     (History){.made_at = (uint32_t)checker->program->code.count});
	return operand;
}

Operand new_single(Checker *checker)
{
	return new_operand(checker, (Shape){0});
}

Operand new_array(Checker *checker, size_t size)
{
	return new_operand(checker, (Shape){true, (uint8_t)size});
}

Instruction instruction_here(const Checker *checker, Opcode op, Operand to, Operand a, Operand b)
{
	return (Instruction){op, to, a, b, .at = checker->node->span.start, .call = checker->call};
}

static void record_history(Checker *checker, Opcode op, Operand to, Operand a, Operand b)
{
	History *history = checker->history.items;

	if (op == OP_NEXT || op == OP_PRINT_ARRAY || (op == OP_LOAD && is_variable(b)))
		history[a].walks++;
	if (op == OP_FILL || op == OP_READ_LINE || updates(op))
		history[to].walks += op != OP_STORE || is_variable(a);
	if (is_variable(to) && op != OP_REWIND) {
		history[to].writes++;
		history[to].holds_constant = op == OP_FILL;
	}
}

size_t put(Checker *checker, Opcode op, Operand to, Operand a, Operand b)
{
	spend_work(checker, WORK_PER_INSTRUCTION);
	record_history(checker, op, to, a, b);
	checker->effects += is_input_or_output(op);
	PUSH(checker->program->code, instruction_here(checker, op, to, a, b));
	return checker->program->code.count - 1;
}

Operand put_result(Checker *checker, Opcode op, Operand a, Operand b)
{
	Operand result = new_single(checker);

	put(checker, op, result, a, b);
	return result;
}

void put_end_if(Checker *checker)
{
	put(checker, OP_ELSE, 0, 0, 0);
	put(checker, OP_END_IF, 0, 0, 0);
}

Value evaluate_keeping(Checker *checker, const Node *node, Operand *earlier)
{
	Code *code = &checker->program->code;

	if (!is_variable(*earlier) || node->kind < NAME)
		return evaluate(checker, node);
	size_t slot = put(checker, OP_NOTHING, 0, 0, 0);
	uint32_t writes = checker->history.items[*earlier].writes;
	Value value = evaluate(checker, node);
	if (checker->history.items[*earlier].writes != writes) {
		Operand copy = new_single(checker);

		code->items[slot] = instruction_here(checker, OP_COPY, copy, *earlier, 0);
		*earlier = copy;
	}
	return value;
}
