/*
 * The type check walks the tree in the order that the program would run, once for each inlined
 * call, so a name means whatever was last defined on the way. Each node gives a Value: a constant,
 * or the operand that will hold it. A mistake gives TYPE_ERROR, which is not reported again.
 */
#include "cmd/bf-from-bfcl/check.h"

#include <inttypes.h>

/* Inlining may do this much work, and more for each byte of source. */
enum { BASE_WORK = 1 << 23, WORK_PER_BYTE = 32 };

static Value evaluate_unsized(Checker *checker, const Node *node);

static const char *name_of(const Checker *checker, const Node *name)
{
	return names_text(&checker->syntax->names, (Name)name->literal.number);
}

static Value undefined(Checker *checker, const Node *node)
{
	const Names *names = &checker->syntax->names;
	Nearest nearest = {.word = name_of(checker, node)};

	if (!diag_error(checker->diag, node->span, "'%s' is not defined", nearest.word))
		return reported(checker, false);
	for (Name name = 0; name < names->spellings.count; name++)
		if (checker->meanings[name].alias || checker->meanings[name].variable)
			nearest_offer(&nearest, names_text(names, name));
	for (Type type = TYPE_INT; type <= TYPE_FUNC; type++)
		nearest_offer(&nearest, type_name(type));
	diag_suggest(checker->diag, &nearest);
	return reported(checker, true);
}

static Call *enter_call(Checker *checker, const char *name, Span site)
{
	Call *call = ARENA_NEW(&checker->syntax->arena, Call);

	*call = (Call){checker->call, name, site, 0};
	spend_work(checker, 1);
	return checker->call = call;
}

static Value check_name(Checker *checker, const Node *node)
{
	Meaning *meaning = &checker->meanings[node->literal.number];
	Variable *variable = meaning->variable;

	if (!meaning->alias)
		return variable ? (Value){variable->type, .operand = variable->operand,
		                          .variable = variable}
		                : undefined(checker, node);
	if (meaning->expanding)
		return REPORT(checker, node, "the alias '%s' stands for itself",
		              name_of(checker, node));
	Call *call = enter_call(checker, name_of(checker, node), node->span);
	meaning->expanding = true;
	Value value = evaluate_unsized(checker, meaning->alias);
	meaning->expanding = false;
	checker->call = call->caller;
	return value;
}

static bool define_alias(Checker *checker, const Node *node)
{
	if (node->first->kind != NAME) {
		REPORT(checker, node, "'@=' needs a name on its left");
		return false;
	}
	checker->meanings[node->first->literal.number].alias = node->first->next;
	return true;
}

/* An alias that is only defined is not evaluated, but a loop's test needs its last value. */
static Value run_statements(Checker *checker, const Node *block, bool needs_value)
{
	Value value = constant_value(TYPE_FUNC, block->literal.number);

	for (const Node *node = block->first; node; node = node->next) {
		spend_work(checker, 1);
		if (node->kind == ALIAS && (node->next || !needs_value)) {
			define_alias(checker, node);
			value = constant_value(TYPE_FUNC, block->literal.number);
			continue;
		}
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
	const Node *block; /* NULL after a mistake */
	const char *name;  /* NULL if it is written where it runs */
	Span site;
} Function;

static Function function_from(Checker *checker, const Node *node)
{
	Value value = evaluate(checker, node);
	Function function = {NULL, node->kind == BLOCK ? NULL : "function", node->span};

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

static Value run(Checker *checker, Function function, bool needs_value)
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
static Value check_call(Checker *checker, const Node *node)
{
	Function function = function_from(checker, node->first);
	Value value = run(checker, function, false);

	if (function.block && value.type == TYPE_FUNC)
		return constant_value(TYPE_FUNC, function.block->literal.number);
	if (function.block && value.type != TYPE_ERROR)
		value.called = (uint32_t)function.block->literal.number + 1;
	return value;
}

static Value check_parameter(Checker *checker, Value index)
{
	size_t count = checker->parameters.count;

	if (index.type != TYPE_INT || !index.constant)
		return wrong_type(checker, "a constant number", index);
	if (index.literal.number < 0 || (uint64_t)index.literal.number >= count)
		return REPORT(checker, checker->node,
		              "there is no parameter ~%" PRId64
		              ": the for and foreach loops around here give %zu",
		              index.literal.number, count);
	Variable *variable = checker->parameters.items[count - 1 - (size_t)index.literal.number];
	return (Value){variable->type, .operand = variable->operand, .variable = variable};
}

static void push_parameter(Checker *checker, Type type, Operand operand)
{
	Variable *variable = ARENA_NEW(&checker->syntax->arena, Variable);

	*variable = (Variable){.name = "parameter", .type = type, .operand = operand};
	PUSH(checker->parameters, variable);
}

static void run_branch(Checker *checker, Function function)
{
	Region *outer = enter_region(checker, false);

	run(checker, function, false);
	leave_region(checker, outer, false);
}

static Value check_if(Checker *checker, const Node *node)
{
	Value test = evaluate(checker, node->first);
	Value result = test;

	if (!is_numeric(test))
		result = test = wrong_type(checker, "an int on its left", test);
	else if (test.variable)
		result = run_time_value(test.type, put_result(checker, OP_COPY, test.operand, 0));
	result.array = 0;
	size_t before = checker->program->code.count;
	Function then = function_from(checker, node->first->next), otherwise = {0};
	if (node->kind == IF_ELSE)
		otherwise = function_from(checker, node->first->next->next);
	if (test.constant) {
		run(checker, test.literal.number ? then : otherwise, false);
		return result;
	}
	put(checker, OP_IF, 0,
	    checker->program->code.count == before ? test.operand : result.operand, 0);
	run_branch(checker, then);
	put(checker, OP_ELSE, 0, 0, 0);
	run_branch(checker, otherwise);
	put(checker, OP_END_IF, 0, 0, 0);
	return result;
}

/* Without a test it runs for ever. */
static Value run_loop(Checker *checker, const Function *test, Function body, Function step)
{
	Region *outer = enter_region(checker, true);

	put(checker, OP_LOOP, 0, 0, 0);
	Value going = test ? run(checker, *test, true) : constant_value(TYPE_INT, 1);
	if (!is_numeric(going))
		going = wrong_type(checker, "a test that ends in an int", going);
	put(checker, OP_WHILE, 0, going.constant ? going.literal.number != 0 : going.operand, 0);
	run(checker, body, false);
	run(checker, step, false);
	put(checker, OP_END_LOOP, 0, 0, 0);
	leave_region(checker, outer, true);
	return constant_value(TYPE_INT, 1);
}

static Value check_loop(Checker *checker, const Node *node)
{
	Function parts[4] = {{0}}, none = {0};
	size_t count = 0;

	for (const Node *part = node->first; part; part = part->next)
		parts[count++] = function_from(checker, part);
	if (node->kind == FOREVER)
		return run_loop(checker, NULL, parts[0], none);
	if (node->kind == WHILE)
		return run_loop(checker, &parts[0], parts[1], none);
	push_parameter(checker, TYPE_INT, put_result(checker, OP_COPY, 0, 0));
	run(checker, parts[0], false);
	Value value = run_loop(checker, &parts[1], parts[3], parts[2]);
	checker->parameters.count--;
	return value;
}

static Value check_foreach(Checker *checker, const Node *node)
{
	Value mult = evaluate(checker, node->first);
	Function body = function_from(checker, node->first->next);

	if (!is_mult(mult))
		return wrong_type(checker, "an arr or str on its left", mult);
	Region *outer = enter_region(checker, true);
	Walk walk = start_walk(checker, array_of(checker, mult));
	push_parameter(checker, mult.type == TYPE_STR ? TYPE_CHAR : TYPE_INT, walk.item);
	run(checker, body, false);
	checker->parameters.count--;
	end_walk(checker, &walk);
	leave_region(checker, outer, true);
	return mult;
}

static Value check_define(Checker *checker, const Node *node)
{
	Value type = evaluate_unsized(checker, node->first);
	const Node *second = node->first->next;

	if (type.type == TYPE_TYPE)
		type.type = (Type)type.literal.number;
	else if (node->kind == DEFINE || !type.variable)
		type = wrong_type(checker, "a type on its left", type);
	if (node->kind == DEFINE)
		return define(checker, second, type.type, 0);
	Value size = evaluate(checker, second);
	if (!is_mult(type))
		type = wrong_type(checker, "arr or str on its left", type);
	else if (size.type != TYPE_INT || !size.constant)
		type = wrong_type(checker, "a constant number as the size", size);
	else if (size.literal.number < 1 || size.literal.number > LONGEST_ARRAY)
		type =
		    REPORT(checker, second, "the size %" PRId64 " is outside the limit of 1 to %d",
		           size.literal.number, LONGEST_ARRAY);
	return define(checker, second->next, type.type, (size_t)size.literal.number);
}

static Value check_assign(Checker *checker, const Node *node)
{
	Value target = evaluate_unsized(checker, node->first);
	Value value = evaluate_keeping(checker, node->first->next, &target.index);

	return assign(checker, target, value);
}

static Value check_store(Checker *checker, const Node *node)
{
	Value mult = evaluate(checker, node->first), index = evaluate(checker, node->first->next);

	if (!is_mult(mult))
		return wrong_type(checker, "an arr or str on its left", mult);
	if (!mult.variable)
		return REPORT(checker, node, "cannot store in this %s; ']=' needs a variable",
		              type_name(mult.type));
	if (!is_index(checker, index, size_of(checker, mult)))
		return (Value){.type = TYPE_ERROR};
	Operand at = operand_of(checker, index);
	Value value = evaluate_keeping(checker, node->first->next->next, &at);
	return store_element(checker, mult.operand, at, value);
}

static Value check_prefix(Checker *checker, const Node *node)
{
	Value value = evaluate(checker, node->first);

	switch (node->kind) {
	case PARAMETER:
		return check_parameter(checker, value);
	case LENGTH:
		return is_mult(value) ? constant_value(TYPE_INT, (int64_t)size_of(checker, value))
		                      : wrong_type(checker, "an arr or str", value);
	case NOT:
		return check_not(checker, value);
	case PRINT:
		return check_print(checker, value);
	case READ:
		return check_read(checker, value);
	default:
		return check_step(checker, value, node->kind);
	}
}

static Value check_element_or_cast(Checker *checker, const Node *node)
{
	Value left = evaluate(checker, node->first), right = evaluate(checker, node->first->next);

	return (node->kind == CAST ? check_cast : check_element)(checker, left, right);
}

static Value check_alias(Checker *checker, const Node *node)
{
	return define_alias(checker, node) ? evaluate_unsized(checker, node->first)
	                                   : (Value){.type = TYPE_ERROR};
}

static Value check_literal(Checker *checker, const Node *node)
{
	static const Type types[] = {
	    [NUMBER] = TYPE_INT, [CHARACTER] = TYPE_CHAR, [STRING] = TYPE_STR,
	    [LIST] = TYPE_ARR,   [TYPE_NAME] = TYPE_TYPE, [BLOCK] = TYPE_FUNC,
	};

	(void)checker;
	return (Value){types[node->kind], true, .literal = node->literal};
}

static Value (*const checks[])(Checker *, const Node *) = {
    [NUMBER] = check_literal,
    [CHARACTER] = check_literal,
    [STRING] = check_literal,
    [LIST] = check_literal,
    [TYPE_NAME] = check_literal,
    [BLOCK] = check_literal,
    [NAME] = check_name,
    [CALL] = check_call,
    [PARAMETER] = check_prefix,
    [LENGTH] = check_prefix,
    [NOT] = check_prefix,
    [PRINT] = check_prefix,
    [READ] = check_prefix,
    [INCREMENT] = check_prefix,
    [DECREMENT] = check_prefix,
    [FOREVER] = check_loop,
    [ELEMENT] = check_element_or_cast,
    [TIMES] = check_binary,
    [QUOTIENT] = check_binary,
    [REMAINDER] = check_binary,
    [PLUS] = check_binary,
    [MINUS] = check_binary,
    [LESS] = check_binary,
    [GREATER] = check_binary,
    [AT_MOST] = check_binary,
    [AT_LEAST] = check_binary,
    [EQUAL] = check_binary,
    [UNEQUAL] = check_binary,
    [AND] = check_logic,
    [OR] = check_logic,
    [ASSIGN] = check_assign,
    [ALIAS] = check_alias,
    [DEFINE] = check_define,
    [CAST] = check_element_or_cast,
    [IF] = check_if,
    [WHILE] = check_loop,
    [FOREACH] = check_foreach,
    [FOR] = check_loop,
    [STORE] = check_store,
    [DEFINE_SIZED] = check_define,
    [IF_ELSE] = check_if,
};

/* The value may be a mult that is still waiting for its first assignment. */
static Value evaluate_unsized(Checker *checker, const Node *node)
{
	const Node *outer = checker->node;

	checker->node = node;
	spend_work(checker, 1);
	check_nesting(&checker->syntax->stack, checker->depth++, "expressions and calls",
	              node->span, checker->call);
	Value value = checks[node->kind](checker, node);
	checker->depth--;
	checker->node = outer;
	return value;
}

Value evaluate(Checker *checker, const Node *node)
{
	return with_size(checker, evaluate_unsized(checker, node));
}

void check(Syntax *syntax, Program *program)
{
	Checker checker = {syntax, syntax->diag, program, .node = syntax->functions.items[0]};

	checker.meanings = allocate(syntax->names.spellings.count + 1, sizeof *checker.meanings);
	checker.running = allocate(syntax->functions.count, sizeof *checker.running);
	checker.work_limit = BASE_WORK + (uint64_t)WORK_PER_BYTE * syntax->diag->source->text.count;
	program->pool = syntax->pool;
	run(&checker, (Function){.block = checker.node}, false);
	diag_stop_on_error(syntax->diag);

	RESERVE(checker.tables, program->code.count);
	for (size_t at = 0; at < program->code.count; at++)
		PUSH(checker.tables, program->code.items[at]);
	replace_code(program, checker.tables);
	release(checker.history.items);
}
