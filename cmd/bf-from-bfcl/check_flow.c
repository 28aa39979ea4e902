/*
 * Calls, conditions and loops. A function is checked afresh, and its instructions are written out,
 * at each place that runs it.
 */
#include <inttypes.h>

#include "cmd/bf-from-bfcl/check.h"

Call *enter_call(Checker *checker, const char *name, Span site)
{
	Call *call = ARENA_NEW(&checker->syntax->calls, Call);

	*call = (Call){checker->call, name, site, 0};
	spend_work(checker, 1);
	return checker->call = call;
}

/* A node's span is that of its operator, and a statement starts at its leftmost operand. */
static void start_statement(Checker *checker, const BfclNode *node)
{
	for (; node->kind >= ELEMENT; node = node->first)
		spend_work(checker, 1);
	build_origin(checker->builder, node->span, checker->call);
	build_statement(checker->builder);
}

/* An alias that is only defined is not evaluated, but a loop's test needs its last value. */
static Value run_statements(Checker *checker, const BfclNode *block, bool needs_value)
{
	Value value = constant_value(TYPE_FUNC, block->literal.number);

	for (const BfclNode *node = block->first; node; node = node->next) {
		spend_work(checker, 1);
		if (node->kind == ALIAS && (node->next || !needs_value)) {
			define_alias(checker, node);
			value = constant_value(TYPE_FUNC, block->literal.number);
			continue;
		}
		if (node->next || !needs_value)
			start_statement(checker, node);
		value = evaluate_unsized(checker, node);
		bool dropped = node->next || (!needs_value && checker->node->kind != CALL);
		if (dropped && node->kind == READ && node->first->kind == NAME &&
		    checker->meanings[node->first->literal.number].variable)
			diag_warning(checker->diag, node->span,
			             "the input is dropped; to keep it, write %s = ,%s",
			             name_of(checker, node->first), name_of(checker, node->first));
	}
	return value;
}

/* A function that is ready to run. */
typedef struct {
	const BfclNode *block; /* NULL after a mistake */
	const char *name;      /* NULL if it is written where it runs */
	Span site;
} Callee;

static Callee function_from(Checker *checker, const BfclNode *node)
{
	Value value = evaluate(checker, node);
	Callee function = {NULL, node->kind == BLOCK ? NULL : "function", node->span};

	if (value.called)
		value = constant_value(TYPE_FUNC, value.called - 1);
	if (value.variable)
		function.name = value.variable->name;
	else if (node->kind == NAME)
		function.name = name_of(checker, node);
	if (value.type != TYPE_FUNC && (value.type != TYPE_INT || checker->node->kind != CALL))
		value = wrong_type(checker, "a func, such as { ... }", value);
	value = fixed_value(checker, value, "the function that runs");
	if (value.type == TYPE_ERROR)
		return function;
	size_t count = checker->syntax->functions.count;
	if (value.literal.number < 0 || (uint64_t)value.literal.number >= count)
		REPORT(checker, node, "there is no function %" PRId64 "; the last is %zu",
		       value.literal.number, count - 1);
	else
		function.block = checker->syntax->functions.items[value.literal.number];
	return function;
}

static Value run(Checker *checker, Callee function, bool needs_value)
{
	if (!function.block)
		return (Value){.type = TYPE_ERROR};
	bool *running = &checker->running[function.block->literal.number];
	Call *caller = checker->call;

	if (*running)
		return reported(checker,
		                diag_error(checker->diag, function.site,
		                           "function %" PRId64 " is called inside itself, but "
		                           "functions are inlined: recursion is not possible",
		                           function.block->literal.number));
	if (function.name)
		enter_call(checker, function.name, function.site);
	*running = true;
	Value value = run_statements(checker, function.block, needs_value);
	*running = false;
	checker->call = caller;
	return value;
}

/* The result serves as the function where one is needed, and as its last value elsewhere. */
Value check_call(Checker *checker, const BfclNode *node)
{
	Callee function = function_from(checker, node->first);
	Value value = run(checker, function, false);

	if (function.block && value.type == TYPE_FUNC)
		return constant_value(TYPE_FUNC, function.block->literal.number);
	if (function.block && value.type != TYPE_ERROR)
		value.called = (uint32_t)function.block->literal.number + 1;
	return value;
}

Value check_parameter(Checker *checker, Value index)
{
	size_t count = checker->parameters.count;

	if (index.type != TYPE_INT || !index.constant)
		return wrong_type(checker, "a constant number", index);
	if (index.literal.number < 0 || (uint64_t)index.literal.number >= count)
		return REPORT(checker, checker->node,
		              "there is no parameter ~%" PRId64
		              ": the for and foreach loops around here give %zu",
		              index.literal.number, count);
	Named *variable = checker->parameters.items[count - 1 - (size_t)index.literal.number];
	return value_of(variable);
}

static Operand push_parameter(Checker *checker, BfclType type)
{
	Named *variable = ARENA_NEW(&checker->syntax->arena, Named);

	*variable = (Named){
	    .name = "parameter", .type = type, .operand = build_number(here(checker), BYTE)};
	PUSH(checker->parameters, variable);
	return variable->operand;
}

static void run_branch(Checker *checker, Callee function)
{
	Region *outer = enter_region(checker, false);

	run(checker, function, false);
	leave_region(checker, outer, false);
}

Value check_if(Checker *checker, const BfclNode *node)
{
	Value test = evaluate(checker, node->first);
	Value result = test;

	if (!is_numeric(test))
		result = test = wrong_type(checker, "an int on its left", test);
	else if (test.variable)
		result = run_time_value(test.type, build_value(here(checker), test.operand));
	result.array = NULL;
	Callee then = function_from(checker, node->first->next), otherwise = {0};
	if (node->kind == IF_ELSE)
		otherwise = function_from(checker, node->first->next->next);
	if (test.constant) {
		run(checker, test.literal.number ? then : otherwise, false);
		return result;
	}
	build_if(here(checker), result.operand);
	run_branch(checker, then);
	build_else(here(checker));
	run_branch(checker, otherwise);
	build_end(here(checker));
	return result;
}

/* Without a test it runs for ever. */
static Value run_loop(Checker *checker, const Callee *test, Callee body, Callee step)
{
	Region *outer = enter_region(checker, true);

	build_loop(here(checker));
	Value going = test ? run(checker, *test, true) : constant_value(TYPE_INT, 1);
	if (!is_numeric(going))
		going = wrong_type(checker, "a test that ends in an int", going);
	build_while(here(checker), going.constant ? going.literal.number != 0 : going.operand);
	run(checker, body, false);
	run(checker, step, false);
	build_end(here(checker));
	leave_region(checker, outer, true);
	return constant_value(TYPE_INT, 1);
}

Value check_loop(Checker *checker, const BfclNode *node)
{
	Callee parts[4] = {{0}}, none = {0};
	size_t count = 0;

	for (const BfclNode *part = node->first; part; part = part->next)
		parts[count++] = function_from(checker, part);
	if (node->kind == FOREVER)
		return run_loop(checker, NULL, parts[0], none);
	if (node->kind == WHILE)
		return run_loop(checker, &parts[0], parts[1], none);
	push_parameter(checker, TYPE_INT);
	run(checker, parts[0], false);
	Value value = run_loop(checker, &parts[1], parts[3], parts[2]);
	checker->parameters.count--;
	return value;
}

Value check_foreach(Checker *checker, const BfclNode *node)
{
	Value mult = kept_from(checker, evaluate(checker, node->first), node->first->next);
	Callee body = function_from(checker, node->first->next);

	if (!is_mult(mult))
		return wrong_type(checker, "an arr or str on its left", mult);
	Operand array = array_of(checker, mult);
	Region *outer = enter_region(checker, true);
	Operand index = build_for(here(checker), 0, (Operand)size_of(mult) % (LONGEST_ARRAY + 1));
	Operand item = push_parameter(checker, mult.type == TYPE_STR ? TYPE_CHAR : TYPE_INT);
	build_store(checker->builder, item, build_item(checker->builder, array, index));
	run(checker, body, false);
	checker->parameters.count--;
	build_end(here(checker));
	leave_region(checker, outer, true);
	return mult;
}

void run_main(Checker *checker)
{
	run(checker, (Callee){.block = checker->syntax->functions.items[0]}, false);
}
