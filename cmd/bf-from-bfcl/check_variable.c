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
	if (loops)
		PUSH(checker->loop_starts, ++checker->time);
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
	Named *variable = value.variable;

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
static bool was_relied_on_in_loop(const Checker *checker, const Named *variable)
{
	return variable->relied_on_at > variable->assigned_at &&
	       COUNT_UP_TO(checker->loop_starts, variable->relied_on_at) >
	           COUNT_UP_TO(checker->loop_starts, variable->assigned_at);
}

static void refuse_change_in_loop(Checker *checker, const Named *variable)
{
	if (was_relied_on_in_loop(checker, variable))
		REPORT(checker, checker->node,
		       "'%s' cannot change here: this loop needs its value at compile time",
		       variable->name);
}

Value formerly_fixed(Checker *checker, Named was, Named *variable, const char *purpose)
{
	if (was.assignments == variable->assignments)
		return fixed_value(checker, value_of(variable), purpose);
	Value value = fixed_value(checker, value_of(&was), purpose);

	refuse_change_in_loop(checker, &was);
	return value;
}

static void note_assignment(Checker *checker, Named *variable, bool fixed, int64_t number)
{
	refuse_change_in_loop(checker, variable);
	variable->writes++;
	variable->assignments++;
	variable->fixed = fixed;
	variable->number = number;
	variable->region = checker->region;
	variable->assigned_at = ++checker->time;
}

/* An alias of a name stands for that name in a definition too. */
static const BfclNode *defined_name(Checker *checker, const BfclNode *name)
{
	for (size_t links = 0; name->kind == NAME; links++) {
		const BfclNode *alias = checker->meanings[name->literal.number].alias;

		if (!alias || alias->kind != NAME || links > checker->syntax->names.spellings.count)
			break;
		spend_work(checker, 1);
		name = alias;
	}
	return name;
}

Value define(Checker *checker, const BfclNode *name, BfclType type, size_t size)
{
	name = defined_name(checker, name);
	if (name->kind == TYPE_NAME)
		return REPORT(checker, name, "'%s' is a type, so it cannot name a variable",
		              type_name((BfclType)name->literal.number));
	if (name->kind != NAME)
		return REPORT(checker, name, "a definition needs a name after its '@'");
	Named *variable = ARENA_NEW(&checker->syntax->arena, Named);
	Value value = {type, .variable = variable};
	NameMeaning *meaning = &checker->meanings[name->literal.number];

	variable->name = names_text(&checker->syntax->names, (Name)name->literal.number);
	variable->type = type;
	meaning->alias = NULL;
	meaning->variable = variable;
	spend_work(checker, 4);
	if (is_single(value)) {
		variable->operand = build_number(here(checker), BYTE);
		note_assignment(checker, variable, true, 0);
	} else if (is_mult(value)) {
		variable->operand = new_mult(checker, type, size).operand;
		variable->size = (uint32_t)size;
	}
	if (variable->operand)
		build_name(checker->builder, variable->operand, variable->name,
		           type == TYPE_CHAR || type == TYPE_STR ? SHOW_CHARACTERS : SHOW_NUMBERS);
	return value_of(variable);
}

static void assign_single(Checker *checker, Value target, Value value)
{
	Operand operand = operand_of(checker, value);

	build_store(here(checker), target.operand, operand);
	note_assignment(checker, target.variable, value.constant, (int64_t)operand);
}

static Value assign_mult(Checker *checker, Value target, Value value)
{
	Named *variable = target.variable;
	size_t size = size_of(value);

	if (size > LONGEST_ARRAY)
		return REPORT(checker, checker->node,
		              "this %s has %zu elements, past the limit of %d for a variable",
		              type_name(value.type), size, LONGEST_ARRAY);
	if (!variable->size) {
		variable->size = size ? (uint32_t)size : 1;
		build_resize(checker->builder, target.operand, variable->size);
	}
	if (size > variable->size || (size < variable->size && value.type != TYPE_STR))
		return REPORT(checker, checker->node,
		              "the sizes differ: cannot assign %s<%zu> to %s<%u> '%s'",
		              type_name(value.type), size, type_name(target.type),
		              (unsigned)variable->size, target.variable->name);
	Operand items = items_of(checker, value);
	build_copy_items(here(checker), target.operand, items);
	variable->writes++;
	target.size = variable->size;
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
