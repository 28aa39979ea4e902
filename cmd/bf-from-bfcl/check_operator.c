/*
 * Arithmetic and logic. Constants are combined exactly, in 64 bits; as soon as a variable is
 * involved the result is a byte, and an instruction computes it.
 */
#include <inttypes.h>

#include "cmd/bf-from-bfcl/check.h"

static bool product_overflows(int64_t a, int64_t b)
{
	return a && b && (a < 0 ? -a : a) > INT64_MAX / (b < 0 ? -b : b);
}

static bool sum_overflows(int64_t a, int64_t b)
{
	return b > 0 ? a > INT64_MAX - b : a < -INT64_MAX - b;
}

/* Rounds down. */
static int64_t exact_quotient(int64_t a, int64_t b)
{
	return b ? a / b - (a % b && (a < 0) != (b < 0)) : 0;
}

static int64_t exact_remainder(int64_t a, int64_t b)
{
	int64_t rest = b ? a % b : a;

	return rest && (rest < 0) != (b < 0) ? rest + b : rest;
}

static int64_t exact_result(Kind kind, int64_t a, int64_t b)
{
	switch (kind) {
	case TIMES:
		return a * b;
	case QUOTIENT:
		return exact_quotient(a, b);
	case REMAINDER:
		return exact_remainder(a, b);
	case PLUS:
		return a + b;
	case MINUS:
		return a - b;
	case LESS:
		return a < b;
	case GREATER:
		return a > b;
	case AT_MOST:
		return a <= b;
	case AT_LEAST:
		return a >= b;
	case EQUAL:
		return a == b;
	default:
		return a != b;
	}
}

static Value combine_constants(Checker *checker, Kind kind, int64_t a, int64_t b)
{
	if ((kind == TIMES && product_overflows(a, b)) || (kind == PLUS && sum_overflows(a, b)) ||
	    (kind == MINUS && sum_overflows(a, -b)))
		return REPORT(checker, checker->node,
		              "%" PRId64 " %s %" PRId64
		              " passes the limit of 64 bits for constants",
		              a, spelling_of(kind), b);
	return constant_value(TYPE_INT, exact_result(kind, a, b));
}

static bool is_beyond_byte(Value value)
{
	return value.constant && (value.literal.number < 0 || value.literal.number > UINT8_MAX);
}

/* A constant outside 0 to 255 wraps in sums and products, and is taken exactly elsewhere. */
static Operand byte_for(Checker *checker, Kind kind, Value value)
{
	if (is_beyond_byte(value) && (kind == QUOTIENT || kind == REMAINDER))
		REPORT(checker, checker->node,
		       "'%s' cannot take the constant %" PRId64 " at run time; cells hold 0 to 255",
		       spelling_of(kind), value.literal.number);
	return value.constant ? (uint8_t)value.literal.number : value.operand;
}

static Value combine(Checker *checker, Kind kind, Value left, Value right)
{
	static const Operation operations[] = {
	    [TIMES] = MULTIPLY_BY,  [QUOTIENT] = DIVIDE_BY,  [REMAINDER] = REMAINDER_BY,
	    [PLUS] = ADD_TO,        [MINUS] = SUBTRACT_FROM, [LESS] = IS_LESS,
	    [GREATER] = IS_GREATER, [AT_MOST] = IS_AT_MOST,  [AT_LEAST] = IS_AT_LEAST,
	    [EQUAL] = IS_EQUAL,     [UNEQUAL] = IS_UNEQUAL,
	};
	int64_t a = left.constant ? left.literal.number : 0;
	int64_t b = right.constant ? right.literal.number : 0;

	if (left.constant && right.constant)
		return combine_constants(checker, kind, a, b);
	if (kind >= LESS && (is_beyond_byte(left) || is_beyond_byte(right)))
		return run_time_value(TYPE_INT, (Operand)exact_result(kind, a, b));
	if ((kind == QUOTIENT || kind == REMAINDER) && b > UINT8_MAX)
		right.literal.number = 0; /* which gives the same results */
	Operand x = byte_for(checker, kind, left), y = byte_for(checker, kind, right);
	return run_time_value(TYPE_INT, byte_operation(checker, operations[kind], x, y));
}

static bool is_text(Value value)
{
	return value.type == TYPE_STR || (value.type == TYPE_CHAR && value.constant);
}

static Value mismatch(Checker *checker, Kind kind, Value left, Value right)
{
	const char *wanted = kind == PLUS                       ? "two ints, two strs or two arrs"
	                     : kind == TIMES                    ? "two ints, or a str and an int"
	                     : kind == EQUAL || kind == UNEQUAL ? "ints or chars"
	                                                        : "two ints";
	Value error =
	    REPORT(checker, checker->node, "'%s' needs %s, not %s and %s", spelling_of(kind),
	           wanted, type_name(left.type), type_name(right.type));

	if (is_single(left) && is_single(right))
		diag_hint(checker->diag, "a cast gives a char's code, as in ('a' @> int)");
	return error;
}

Value check_binary(Checker *checker, const BfclNode *node)
{
	Kind kind = node->kind;
	const char *purpose = "the count of a repeat";
	Value first = evaluate(checker, node->first);
	Named was = first.variable ? *first.variable : (Named){.name = NULL};
	Value left = kept_from(checker, first, node->first->next);
	Value right = evaluate(checker, node->first->next);

	if (left.type == TYPE_ERROR || right.type == TYPE_ERROR)
		return (Value){.type = TYPE_ERROR};
	if ((is_numeric(left) && is_numeric(right)) ||
	    (kind >= EQUAL && is_single(left) && is_single(right)))
		return combine(checker, kind, left, right);
	if (kind == PLUS && is_mult(left) && left.type == right.type)
		return join(checker, left, right);
	if (kind == TIMES && is_text(left) && right.type == TYPE_INT)
		return repeat_text(checker, left, fixed_value(checker, right, purpose));
	if (kind == TIMES && is_text(right) && left.type == TYPE_INT)
		return repeat_text(checker, right,
		                   first.variable
		                       ? formerly_fixed(checker, was, first.variable, purpose)
		                       : fixed_value(checker, left, purpose));
	return mismatch(checker, kind, left, right);
}

static Operand truth_of(Checker *checker, Value value)
{
	return value.constant ? value.literal.number != 0
	                      : byte_operation(checker, IS_UNEQUAL, value.operand, 0);
}

/* Both sides always run, but a right side that changes nothing can be passed over. */
Value check_logic(Checker *checker, const BfclNode *node)
{
	Builder *builder = checker->builder;
	Value left = evaluate(checker, node->first), right = {.type = TYPE_ERROR};
	Operand first = is_numeric(left) ? truth_of(checker, left) : 0;
	bool is_lazy = !left.constant && is_pure(checker, node->first->next);

	if (!is_lazy)
		right = evaluate(checker, node->first->next);
	Operand result = build_number(here(checker), BYTE);
	Region *outer = enter_region(checker, false);
	build_if(here(checker), first);
	if (node->kind == OR) {
		build_store(builder, result, 1);
		build_else(builder);
	}
	if (is_lazy)
		right = evaluate(checker, node->first->next);
	Operand second = is_numeric(right) ? truth_of(checker, right) : 0;
	build_store(here(checker), result, second);
	build_end(builder);
	leave_region(checker, outer, false);

	if (left.type == TYPE_ERROR || right.type == TYPE_ERROR)
		return (Value){.type = TYPE_ERROR};
	if (!is_numeric(left) || !is_numeric(right))
		return mismatch(checker, node->kind, left, right);
	if (left.constant && right.constant)
		return constant_value(TYPE_INT,
		                      node->kind == AND ? first & second : first | second);
	return run_time_value(TYPE_INT, result);
}

Value check_not(Checker *checker, Value value)
{
	if (!is_numeric(value))
		return wrong_type(checker, "an int", value);
	return combine(checker, EQUAL, value, constant_value(TYPE_INT, 0));
}

Value check_step(Checker *checker, Value value, Kind kind)
{
	if (!is_numeric(value))
		return wrong_type(checker, "an int", value);
	Value result =
	    combine(checker, kind == INCREMENT ? PLUS : MINUS, value, constant_value(TYPE_INT, 1));
	if (value.variable || value.array)
		result = assign(checker, value, result);
	if (result.type == TYPE_CHAR)
		result.type = TYPE_INT;
	result.array = value.array;
	result.index = value.index;
	return result;
}
