/*
 * The type check walks the tree in the order that the program would run, once for each inlined
 * call, so a name means whatever was last defined on the way. Each node gives a Value: a constant,
 * or the operand that will hold it. A mistake gives TYPE_ERROR, which is not reported again.
 */
#include "cmd/bf-from-bfcl/check.h"

#include <inttypes.h>

/* Inlining is slow, and holds on to what it makes, so it gets fewer steps than macros do. */
enum { FREE_STEPS = MAX_IDLE_STEPS / 12, STEPS_PER_BYTE = 32 };

const char *name_of(const Checker *checker, const BfclNode *name)
{
	return names_text(&checker->syntax->names, (Name)name->literal.number);
}

static Value undefined(Checker *checker, const BfclNode *node)
{
	const Names *names = &checker->syntax->names;
	Nearest nearest = {.word = name_of(checker, node)};

	if (!diag_error(checker->diag, node->span, "'%s' is not defined", nearest.word))
		return reported(checker, false);
	for (Name name = 0; name < names->spellings.count; name++)
		if (checker->meanings[name].alias || checker->meanings[name].variable)
			nearest_offer(&nearest, names_text(names, name));
	for (BfclType type = TYPE_INT; type <= TYPE_FUNC; type++)
		nearest_offer(&nearest, type_name(type));
	diag_suggest(checker->diag, &nearest);
	return reported(checker, true);
}

static Value check_name(Checker *checker, const BfclNode *node)
{
	NameMeaning *meaning = &checker->meanings[node->literal.number];
	Named *variable = meaning->variable;

	if (!meaning->alias)
		return variable ? value_of(variable) : undefined(checker, node);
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

bool define_alias(Checker *checker, const BfclNode *node)
{
	if (node->first->kind != NAME) {
		REPORT(checker, node, "'@=' needs a name on its left");
		return false;
	}
	checker->meanings[node->first->literal.number].alias = node->first->next;
	return true;
}

static Value check_define(Checker *checker, const BfclNode *node)
{
	Value type = evaluate_unsized(checker, node->first);
	const BfclNode *second = node->first->next;

	if (type.type == TYPE_TYPE)
		type.type = (BfclType)type.literal.number;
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

static Value check_assign(Checker *checker, const BfclNode *node)
{
	Value target = evaluate_unsized(checker, node->first);

	return assign(checker, target, evaluate(checker, node->first->next));
}

static Value check_store(Checker *checker, const BfclNode *node)
{
	Value mult = evaluate(checker, node->first), index = evaluate(checker, node->first->next);

	if (!is_mult(mult))
		return wrong_type(checker, "an arr or str on its left", mult);
	if (!mult.variable)
		return REPORT(checker, node, "cannot store in this %s; ']=' needs a variable",
		              type_name(mult.type));
	if (!is_index(checker, index, size_of(mult)))
		return (Value){.type = TYPE_ERROR};
	Operand at = operand_of(checker, kept_from(checker, index, node->first->next->next));
	return store_element(checker, mult.variable, at,
	                     evaluate(checker, node->first->next->next));
}

static Value check_prefix(Checker *checker, const BfclNode *node)
{
	Value value = evaluate(checker, node->first);

	switch (node->kind) {
	case PARAMETER:
		return check_parameter(checker, value);
	case LENGTH:
		return is_mult(value) ? constant_value(TYPE_INT, (int64_t)size_of(value))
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

static Value check_element_or_cast(Checker *checker, const BfclNode *node)
{
	Value left = evaluate(checker, node->first);
	Value kept = kept_from(checker, left, node->first->next);
	Value right = evaluate(checker, node->first->next);

	if (node->kind == ELEMENT)
		return check_element(checker, kept, left.variable, right);
	/*
	 * A cast to a func is made at compile time, and one to the same type is still a variable.
	 */
	bool unchanged = left.variable && left.variable->writes == kept.writes;
	return check_cast(checker, unchanged ? left : kept, right);
}

static Value check_alias(Checker *checker, const BfclNode *node)
{
	return define_alias(checker, node) ? evaluate_unsized(checker, node->first)
	                                   : (Value){.type = TYPE_ERROR};
}

static Value check_literal(Checker *checker, const BfclNode *node)
{
	static const BfclType types[] = {
	    [NUMBER] = TYPE_INT, [CHARACTER] = TYPE_CHAR, [STRING] = TYPE_STR,
	    [LIST] = TYPE_ARR,   [TYPE_NAME] = TYPE_TYPE, [BLOCK] = TYPE_FUNC,
	};

	(void)checker;
	return (Value){types[node->kind], true, .literal = node->literal};
}

static Value (*const checks[])(Checker *, const BfclNode *) = {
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

Value evaluate_unsized(Checker *checker, const BfclNode *node)
{
	const BfclNode *outer = checker->node;

	checker->node = node;
	spend_work(checker, 1);
	check_nesting(&checker->syntax->stack, checker->depth++, "expressions and calls",
	              node->span, checker->call);
	Value value = checks[node->kind](checker, node);
	checker->depth--;
	checker->node = outer;
	return value;
}

Value evaluate(Checker *checker, const BfclNode *node)
{
	return with_size(checker, evaluate_unsized(checker, node));
}

void check(Syntax *syntax, Builder *builder, Output *output)
{
	Checker checker = {syntax, syntax->diag, builder, output,
	                   .node = syntax->functions.items[0]};

	checker.meanings = allocate(syntax->names.spellings.count + 1, sizeof *checker.meanings);
	checker.running = allocate(syntax->functions.count, sizeof *checker.running);
	checker.budget = (Budget){syntax->diag, FREE_STEPS, .steps_per_byte = STEPS_PER_BYTE};
	RESERVE(syntax->pool, 1);
	run_main(&checker);
	diag_stop_on_error(syntax->diag);
}
