/* What all checks need: telling values apart, reporting them, and building instructions. */
#include <inttypes.h>

#include "cmd/bf-from-bfcl/check.h"

enum { WORK_PER_INSTRUCTION = 8, LARGEST_PURE = 64 };

Value reported(Checker *checker, bool shown)
{
	if (shown)
		diag_calls(checker->diag, checker->call);
	return (Value){.type = TYPE_ERROR};
}

Value wrong_type(Checker *checker, const char *wanted, Value value)
{
	const BfclNode *node = checker->node;

	if (value.type == TYPE_ERROR)
		return value;
	Value error = REPORT(
	    checker, node, "'%s' needs %s, not %s%s", spelling_of(node->kind), wanted,
	    value.type == TYPE_TYPE ? "the type " : "",
	    type_name(value.type == TYPE_TYPE ? (BfclType)value.literal.number : value.type));
	if (value.type == TYPE_CHAR && strstr(wanted, "int"))
		diag_hint(checker->diag, "a cast gives its code, as in ('a' @> int)");
	return error;
}

void spend_work(Checker *checker, uint64_t amount)
{
	budget_spend(&checker->budget, amount, checker->node->span, checker->call);
}

Value constant_value(BfclType type, int64_t number)
{
	return (Value){type, true, .literal.number = number};
}

Value value_of(Named *variable)
{
	return (Value){variable->type, .operand = variable->operand, .size = variable->size,
	               .variable = variable};
}

Value run_time_value(BfclType type, Operand operand)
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

Builder *here(Checker *checker)
{
	spend_work(checker, WORK_PER_INSTRUCTION);
	build_origin(checker->builder, checker->node->span, checker->call);
	return checker->builder;
}

Operand byte_operation(Checker *checker, Operation operation, Operand left, Operand right)
{
	return build_wrapped(checker->builder, BYTE,
	                     build_operation(here(checker), operation, left, right));
}

/* `room` bounds the nodes that are looked at, and a larger expression counts as not pure. */
static bool is_pure_within(const Checker *checker, const BfclNode *node, int *room)
{
	Kind kind = node->kind;

	if (--*room < 0)
		return false;
	if (kind == NAME && checker->meanings[node->literal.number].alias)
		return is_pure_within(checker, checker->meanings[node->literal.number].alias, room);
	if (kind <= BLOCK)
		return true;
	if (kind != PARAMETER && kind != LENGTH && kind != NOT && kind != CAST &&
	    (kind < ELEMENT || kind > OR))
		return false;
	for (const BfclNode *operand = node->first; operand; operand = operand->next)
		if (!is_pure_within(checker, operand, room))
			return false;
	return true;
}

bool is_pure(const Checker *checker, const BfclNode *node)
{
	return is_pure_within(checker, node, &(int){LARGEST_PURE});
}

Value kept_from(Checker *checker, Value value, const BfclNode *later)
{
	value.writes = value.variable ? value.variable->writes : 0;
	if (!value.variable || value.type > TYPE_STR || is_pure(checker, later))
		return value;
	value.operand = build_value(here(checker), value.operand);
	value.variable = NULL;
	return value;
}
