/*
 * Definition and assignment. Functions are inlined, so a call must know at compile time what its
 * variable holds. The last constant assigned is the answer, unless that was in a branch or loop
 * that has since ended, or a loop around the call assigns to the variable again.
 */
#include "cmd/bf-from-bfcl/check.h"

Region *enter_region(Checker *checker, bool loops)
{
	Region *outer = checker->region;
	Region *region = ARENA_NEW(&checker->syntax->arena, Region);

	checker->region = region;
	if (loops) {
		PUSH(checker->loop_starts, ++checker->time);
		checker->effects++; /* it may never end */
	}
	return outer;
}

void leave_region(Checker *checker, Region *outer, bool loops)
{
	checker->region->closed = true;
	checker->region = outer;
	checker->loop_starts.count -= loops;
}

bool still_holds(const Checker *checker, const Region *region, uint32_t time)
{
	return (!region || !region->closed) &&
	       (!checker->loop_starts.count || LAST(checker->loop_starts) <= time);
}

Value fixed_value(Checker *checker, Value value, const char *purpose)
{
	Variable *variable = value.variable;

	if (value.constant || value.type == TYPE_ERROR)
		return value;
	if (variable && variable->type == TYPE_FUNC && !variable->assignments)
		return REPORT(checker, checker->node, "the func '%s' has no function yet",
		              variable->name);
	bool doubtful = variable && variable->region && variable->region->closed;
	/* A func that was assigned only once can mean nothing else, while that stays so. */
	if (doubtful && variable->type == TYPE_FUNC && variable->assignments == 1)
		variable->assigned_at = 0;
	else if (!variable || !variable->fixed || doubtful)
		return REPORT(checker, checker->node,
		              "%s must be known at compile time, but this %s depends on the run",
		              purpose, type_name(value.type));
	variable->relied_on_at = ++checker->time;
	return constant_value(value.type, variable->number);
}

/* Whether an open loop started after the last assignment and before the value was last used. */
static bool was_relied_on_in_loop(const Checker *checker, const Variable *variable)
{
	return variable->relied_on_at > variable->assigned_at &&
	       COUNT_UP_TO(checker->loop_starts, variable->relied_on_at) >
	           COUNT_UP_TO(checker->loop_starts, variable->assigned_at);
}

static void note_assignment(Checker *checker, Variable *variable, bool fixed, int64_t number)
{
	if (was_relied_on_in_loop(checker, variable))
		REPORT(checker, checker->node,
		       "'%s' cannot change here: this loop needs its value at compile time",
		       variable->name);
	variable->assignments++;
	variable->fixed = fixed;
	variable->number = number;
	variable->region = checker->region;
	variable->assigned_at = ++checker->time;
}

/* An alias of a name stands for that name in a definition too. */
static const Node *defined_name(Checker *checker, const Node *name)
{
	for (size_t links = 0; name->kind == NAME; links++) {
		const Node *alias = checker->meanings[name->literal.number].alias;

		if (!alias || alias->kind != NAME || links > checker->syntax->names.spellings.count)
			break;
		spend_work(checker, 1);
		name = alias;
	}
	return name;
}

Value define(Checker *checker, const Node *name, Type type, size_t size)
{
	name = defined_name(checker, name);
	if (name->kind == TYPE_NAME)
		return REPORT(checker, name, "'%s' is a type, so it cannot name a variable",
		              type_name((Type)name->literal.number));
	if (name->kind != NAME)
		return REPORT(checker, name, "a definition needs a name after its '@'");
	Variable *variable = ARENA_NEW(&checker->syntax->arena, Variable);
	Value value = {type, .variable = variable};
	Meaning *meaning = &checker->meanings[name->literal.number];

	variable->name = names_text(&checker->syntax->names, (Name)name->literal.number);
	variable->type = type;
	meaning->alias = NULL;
	meaning->variable = variable;
	checker->effects++;
	spend_work(checker, 4);
	if (is_single(value)) {
		value.operand = variable->operand = put_result(checker, OP_COPY, 0, 0);
		note_assignment(checker, variable, true, 0);
	} else if (is_mult(value)) {
		value.operand = variable->operand = new_array(checker, size);
		put(checker, OP_FILL, value.operand, 0, 0);
	}
	return value;
}

static void assign_single(Checker *checker, Value target, Value value)
{
	Code *code = &checker->program->code;
	Operand operand = operand_of(checker, value);

	/* A result that has just been made can be made in the variable instead. */
	if (!value.variable && is_variable(operand) && LAST(*code).to == operand) {
		Instruction last = POP(*code);

		put(checker, last.op, target.operand, last.a, last.b);
	} else {
		put(checker, OP_COPY, target.operand, operand, 0);
	}
	note_assignment(checker, target.variable, value.constant, (int64_t)operand);
}

static Value assign_mult(Checker *checker, Value target, Value value)
{
	Shape *shape = &checker->program->shapes.items[target.operand];
	size_t size = size_of(checker, value);

	if (size > LONGEST_ARRAY)
		return REPORT(checker, checker->node,
		              "this %s has %zu elements, past the limit of %d for a variable",
		              type_name(value.type), size, LONGEST_ARRAY);
	if (!shape->size)
		shape->size = (uint8_t)(size ? size : 1);
	if (size > shape->size || (size < shape->size && value.type != TYPE_STR))
		return REPORT(checker, checker->node,
		              "the sizes differ: cannot assign %s<%zu> to %s<%d> '%s'",
		              type_name(value.type), size, type_name(target.type), shape->size,
		              target.variable->name);
	copy_mult(checker, target.operand, value);
	return target;
}

static Value assign_function(Checker *checker, Value target, Value value)
{
	if (value.called)
		value = constant_value(TYPE_FUNC, value.called - 1);
	value = fixed_value(checker, value, "the function that is assigned");
	if (value.type == TYPE_ERROR)
		return value;
	note_assignment(checker, target.variable, true, value.literal.number);
	return target;
}

static Value assign_variable(Checker *checker, Value target, Value value)
{
	if (is_single(target) && is_single(value)) {
		assign_single(checker, target, value);
		return target;
	}
	if (is_mult(target) && is_mult(value))
		return assign_mult(checker, target, value);
	if (target.type == TYPE_FUNC && (value.type == TYPE_FUNC || value.called))
		return assign_function(checker, target, value);
	Value error = REPORT(checker, checker->node, "cannot assign %s to the %s '%s'",
	                     type_name(value.type), type_name(target.type), target.variable->name);
	if (value.type < TYPE_FUNC && target.type < TYPE_FUNC)
		diag_hint(checker->diag, "a cast needs its own parentheses: %s = (value @> %s)",
		          target.variable->name, type_name(target.type));
	return error;
}

Value assign(Checker *checker, Value target, Value value)
{
	checker->effects++;
	if (target.type == TYPE_ERROR)
		return target;
	if (target.array)
		return store_element(checker, target.array, target.index, value);
	if (!target.variable)
		return REPORT(
		    checker, checker->node, "cannot assign to %s %s; '=' needs a variable",
		    target.constant ? "a constant" : "a computed", type_name(target.type));
	Value result = value.type == TYPE_ERROR ? value : assign_variable(checker, target, value);
	/* One message is enough for a variable that thus got no size or no function. */
	if (result.type == TYPE_ERROR && !is_single(target))
		target.variable->type = TYPE_ERROR;
	result.called = 0;
	return result;
}
