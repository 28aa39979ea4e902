/*
 * Calls. A function with references is compiled for the variables that they point into, and indexes
 * are passed as numbers, so f(row(i)) and f(row(j)) share one copy.
 *
 * A variable that the function could not otherwise reach may be lent instead: it is copied to a
 * stand-in, and back after the call. Nothing can tell the difference, as two references to it get
 * the same stand-in. That is how a local number is passed, and all such calls share one copy:
 *
 *	function(bump; ref(v); v += 1)  bump(n)		s = n  bump()  n = s
 */
#include "cmd/bf-lower/emit/emitter.h"

/* Once the copies of a function have this many nodes in all, it is cheaper to lend what can be. */
enum { WEIGHT_OF_COPIES = 40 };

typedef struct {
	Leaf lent, stand_in;
	Leaf saved; /* the stand-in as it was, in a recursion */
} Loan;

typedef struct {
	Lowering *lowering;
	const Instance *callee;
	InstanceCode *code;
	size_t count;
	DataPlace *places; /* by argument */
	Operand *numbers;  /* by argument, where that is a number passed by value */
	ARRAY(Loan) loans;
	Map passed; /* the operands that the references point into, or have pointed into */
} OpenCall;

static bool is_reference(const OpenCall *call, size_t i)
{
	return call->callee->parameters[i]->kind == SYMBOL_REFERENCE;
}

static void lower_arguments(OpenCall *call, const SyntaxNode *node)
{
	const SyntaxNode *last_effect = NULL;
	size_t i = 0;

	for (const SyntaxNode *argument = node->first; argument; argument = argument->next)
		last_effect = argument->has_effects ? argument : last_effect;
	for (const SyntaxNode *argument = node->first; argument; argument = argument->next, i++) {
		last_effect = argument == last_effect ? NULL : last_effect;
		if (is_reference(call, i) && argument->type == &exact_type) {
			call->places[i] = new_place(call->lowering, &copied_number_type, false);
			store_to(call->lowering, call->places[i],
			         lower_value(call->lowering, argument));
		} else if (is_reference(call, i)) {
			call->places[i] = lower_place(call->lowering, argument);
			call->places[i].type = call->callee->parameters[i]->type;
		} else if (argument->type->kind == TYPE_NUMBER) {
			call->numbers[i] = lower_value(call->lowering, argument);
		} else {
			call->places[i] = lower_place(call->lowering, argument);
			if (last_effect)
				call->places[i] = snapshot_of(call->lowering, call->places[i]);
		}
	}
}

static bool same_leaf(const Leaf *one, const Leaf *other)
{
	if (!one->literal || !other->literal)
		return one->operand == other->operand;
	return one->literal->count == other->literal->count &&
	       memcmp(one->literal->bytes, other->literal->bytes, one->literal->count) == 0;
}

static bool same_target(DataPlace one, DataPlace other)
{
	for (uint32_t i = 0; i < one.type->leaves; i++)
		if (!same_leaf(&one.leaves[i], &other.leaves[i]))
			return false;
	return (one.item == NO_OPERAND) == (other.item == NO_OPERAND) &&
	       (one.byte == NO_OPERAND) == (other.byte == NO_OPERAND);
}

static const FunctionCopy *find_copy(const OpenCall *call)
{
	for (const FunctionCopy *copy = call->code->copies; copy; copy = copy->next) {
		size_t i = 0;

		while (i < call->count && (!is_reference(call, i) ||
		                           same_target(copy->parameters[i], call->places[i])))
			i++;
		if (i == call->count)
			return copy;
	}
	return NULL;
}

static Leaf free_stand_in(OpenCall *call, const Leaf *lent)
{
	Lowering *lowering = call->lowering;
	Shape shape = lent->shape;

	if (lent->literal)
		shape.type = text_type(&lowering->reader->arena, lowering->longest_literal);
	for (size_t i = 0; i < call->code->stand_ins.count; i++) {
		const Leaf *other = &call->code->stand_ins.items[i];

		if (other->shape.count == shape.count && other->shape.is_array == shape.is_array &&
		    same_type(other->shape.type, shape.type) &&
		    !map_get(&call->passed, other->operand))
			return *other;
	}
	Leaf fresh = new_leaf(lowering, shape, true);
	PUSH(call->code->stand_ins, fresh);
	return fresh;
}

static Leaf stand_in_for(OpenCall *call, const Leaf *lent)
{
	for (size_t i = 0; i < call->loans.count; i++)
		if (same_leaf(&call->loans.items[i].lent, lent))
			return call->loans.items[i].stand_in;
	Loan loan = {*lent, .stand_in = free_stand_in(call, lent)};
	PUSH(call->loans, loan);
	*map_slot(&call->passed, loan.stand_in.operand) = 1;
	return loan.stand_in;
}

static bool must_be_lent(const Leaf *leaf)
{
	return leaf->is_local;
}

static bool is_cheap_to_lend(const Leaf *leaf)
{
	return leaf->literal ||
	       (leaf->owner && !leaf->owner->is_shared && is_one_number(leaf->shape));
}

/* Points the references to stand-ins for the leaves that are chosen. */
static void lend(OpenCall *call, bool (*is_chosen)(const Leaf *leaf))
{
	for (size_t i = 0; i < call->count; i++) {
		DataPlace *place = &call->places[i];

		if (!is_reference(call, i))
			continue;
		Leaf *leaves = lowering_memory(call->lowering, place->type->leaves, sizeof *leaves);
		place->leaves = memcpy(leaves, place->leaves, place->type->leaves * sizeof *leaves);
		for (uint32_t k = 0; k < place->type->leaves; k++)
			if (is_chosen(&leaves[k]))
				leaves[k] = stand_in_for(call, &leaves[k]);
	}
}

static const FunctionCopy *choose_copy(OpenCall *call, Span site)
{
	for (size_t i = 0; i < call->count; i++)
		for (uint32_t k = 0; is_reference(call, i) && k < call->places[i].type->leaves; k++)
			*map_slot(&call->passed, call->places[i].leaves[k].operand) = 1;
	lend(call, must_be_lent);
	if (!find_copy(call) && call->code->copy_count * call->callee->weight >= WEIGHT_OF_COPIES)
		lend(call, is_cheap_to_lend);
	const FunctionCopy *copy = find_copy(call);

	if (!copy && call->code->copy_count == MAX_COPIES) {
		report_too_many_copies(call->lowering->reader->diag, call->callee->routine, site);
		diag_fail(call->lowering->reader->diag);
	}
	return copy ? copy : new_copy(call->lowering, call->callee, call->places);
}

static void copy_whole_leaf(Lowering *lowering, const Leaf *to, const Leaf *from)
{
	const Type *type = to->shape.type;

	if (to->shape.is_array)
		build_copy_items(lowering->builder, to->operand, from->operand);
	else
		store_to(lowering, whole_place(type, to),
		         load_from(lowering, whole_place(type, from)));
}

/* Puts texts and arrays where the copy finds them, and gives the numbers to pass. */
static Operand *pass_arguments(const OpenCall *call, const FunctionCopy *copy)
{
	Operand *operands = lowering_memory(call->lowering, copy->operand_count, sizeof *operands),
	        *next = operands;

	for (size_t i = 0; i < call->count; i++) {
		DataPlace to = copy->parameters[i], from = call->places[i];

		if (to.item != NO_OPERAND)
			*next++ = from.item;
		if (to.byte != NO_OPERAND)
			*next++ = from.byte;
		for (uint32_t k = 0; !is_reference(call, i) && k < to.type->leaves; k++) {
			Shape shape = to.leaves[k].shape;

			if (to.type->kind == TYPE_NUMBER)
				*next++ = call->numbers[i];
			else if (is_one_number(shape))
				*next++ = load_from(call->lowering,
				                    (DataPlace){shape.type, from.leaves + k,
				                                from.item, NO_OPERAND});
			else
				copy_leaf(call->lowering, to, from, k);
		}
	}
	return operands;
}

/* In a recursion, an outer call of the same function may be using a stand-in. */
static bool is_reentered(const OpenCall *call)
{
	return call->callee->routine->cycle &&
	       call->callee->routine->cycle == current_cycle(call->lowering);
}

static void hand_over_loans(const OpenCall *call)
{
	for (size_t i = 0; i < call->loans.count; i++) {
		Loan *loan = &call->loans.items[i];

		if (is_reentered(call)) {
			loan->saved = new_leaf(call->lowering, loan->stand_in.shape, false);
			copy_whole_leaf(call->lowering, &loan->saved, &loan->stand_in);
		}
		copy_whole_leaf(call->lowering, &loan->stand_in, &loan->lent);
	}
}

static void take_back_loans(const OpenCall *call)
{
	for (size_t i = 0; i < call->loans.count; i++) {
		const Loan *loan = &call->loans.items[i];

		if (!loan->lent.literal)
			copy_whole_leaf(call->lowering, &loan->lent, &loan->stand_in);
		if (is_reentered(call))
			copy_whole_leaf(call->lowering, &loan->stand_in, &loan->saved);
	}
}

/* A debugger shows a record that is given back from these names. */
static Operand call_copy(Lowering *lowering, const FunctionCopy *copy, const Operand *operands)
{
	if (!copy->result.type || !lowering->is_observable)
		return build_call(lowering->builder, copy->id, operands);
	build_scope(lowering->builder);
	name_leaves(lowering, copy->result, "return value");
	build_call(lowering->builder, copy->id, operands);
	build_end_scope(lowering->builder);
	return NO_OPERAND;
}

Operand lower_call(Lowering *lowering, const SyntaxNode *node, DataPlace *result)
{
	size_t count = node->callee->routine->parameters.count;
	OpenCall call = {lowering,
	                 node->callee,
	                 &lowering->instances[node->callee->index],
	                 count,
	                 lowering_memory(lowering, count, sizeof(DataPlace)),
	                 .numbers = lowering_memory(lowering, count, sizeof(Operand))};

	lower_arguments(&call, node);
	const FunctionCopy *copy = choose_copy(&call, node->word->span);
	blame(lowering, node->word->span);
	const Operand *operands = pass_arguments(&call, copy);
	hand_over_loans(&call);
	Operand number = call_copy(lowering, copy, operands);
	take_back_loans(&call);
	release(call.loans.items);
	map_release(&call.passed);
	*result = copy->result;
	return number == NO_OPERAND ? 0 : number;
}
