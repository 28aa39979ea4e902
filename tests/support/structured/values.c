/* Random expressions. */
#include "tests/support/structured/generator.h"

static ModelNode *random_number(ModelGenerator *generator)
{
	static const int64_t edges[] = {-1,   -2,    -7,    -128,  -300,  16,
	                                100,  127,   128,   255,   256,   1000,
	                                4096, 32767, 32768, 65535, 65536, 0xFFFFFFFF};

	return make_number(generator, chance(generator, 70)
	                                  ? pick(generator, 11)
	                                  : edges[pick(generator, COUNT_OF(edges))]);
}

static ModelNode *random_index_below(ModelGenerator *generator, ModelNode *limit, unsigned depth)
{
	if (limit->form == MODEL_NUMBER && chance(generator, 30))
		return make_number(generator, pick(generator, (size_t)limit->number));
	return make_operator(generator, "%", random_value(generator, depth), limit);
}

/* NULL if there is no array, and no text that a counter runs over. */
static ModelNode *random_item(ModelGenerator *generator, unsigned depth)
{
	ModelVariable *counter = pick_variable(generator, KIND(MODEL_COUNTER));
	bool walks = counter && counter->walks;
	ModelVariable *array =
	    pick_variable(generator, KIND(MODEL_ARRAY) | (walks ? KIND(MODEL_TEXT) : 0));

	walks = walks && counter->walks == array;
	if (!array || (array->kind == MODEL_TEXT && !walks))
		return NULL;
	ModelNode *item = make_node(generator, MODEL_ITEM, "", NULL, NULL);
	ModelNode *first = make_number(generator, array->rows ? array->rows : array->columns);
	first = walks ? make_name(generator, counter) : random_index_below(generator, first, depth);
	PUSH(item->children, first);
	if (array->rows) {
		ModelNode *column =
		    random_index_below(generator, make_number(generator, array->columns), depth);

		PUSH(item->children, column);
	}
	item->variable = array;
	item->bits = array->kind == MODEL_TEXT ? 8 : array->type.bits;
	item->varies = true;
	return item;
}

ModelNode *random_place(ModelGenerator *generator, unsigned depth)
{
	ModelNode *item = depth && chance(generator, 35) ? random_item(generator, depth - 1) : NULL;

	return item ? item
	            : make_name(generator,
	                        pick_variable(generator,
	                                      KIND(MODEL_SCALAR) | KIND(MODEL_PLACE_PARAMETER)));
}

ModelNode *random_string(ModelGenerator *generator)
{
	static const char *const strings[] = {"",       "a",   "ab",      "7", "x;(y) # {z}",
	                                      "\"\\\n", "abc", "+-<>[].,"};
	ModelNode *node = make_node(generator, MODEL_STRING,
	                            strings[pick(generator, COUNT_OF(strings))], NULL, NULL);

	node->is_text = true;
	return node;
}

ModelNode *random_text(ModelGenerator *generator)
{
	ModelVariable *text = pick_variable(generator, KIND(MODEL_TEXT));

	return text && chance(generator, 60) ? make_name(generator, text)
	                                     : random_string(generator);
}

static ModelNode *narrowed(ModelGenerator *generator, ModelNode *value, unsigned bits)
{
	return value->bits <= bits
	           ? value
	           : make_operator(generator, "%", value, make_number(generator, 1009));
}

static bool may_call(const ModelGenerator *generator, const ModelRoutine *callee, bool for_value)
{
	const ModelRoutine *caller = generator->routine;

	if (callee->is_recursive)
		return (!caller || generator->may_recurse) && (!for_value || callee->result.bits);
	if (!callee->body ||
	    (caller && caller->is_recursive && callee->is_macro && callee->has_arrays))
		return false;
	return callee->is_macro ? (callee->body->bits > 0) == for_value
	                        : !for_value || callee->result.bits;
}

static ModelNode *random_argument(ModelGenerator *generator, const ModelVariable *parameter,
                                  unsigned depth)
{
	if (parameter->kind == MODEL_PLACE_PARAMETER)
		return random_place(generator, depth);
	if (parameter->kind == MODEL_BODY_PARAMETER)
		return random_sequence(generator, 1 + pick(generator, 2), false, depth);
	if (parameter->kind != MODEL_COUNTER)
		return narrowed(generator, random_value(generator, depth), ARGUMENT_BITS);
	/* The first parameter of a recursive function says how deep it may still go. */
	if (!generator->routine)
		return make_operator(generator, "%", random_value(generator, depth),
		                     make_number(generator, 4));
	return make_operator(generator, "-",
	                     make_name(generator, generator->routine->parameters[0]),
	                     make_number(generator, 1));
}

ModelNode *random_call(ModelGenerator *generator, bool for_value, unsigned depth)
{
	ModelRoutine *callee = NULL;

	for (size_t i = 0, seen = 0; i < generator->program->routines.count; i++)
		if (may_call(generator, generator->program->routines.items[i], for_value) &&
		    !pick(generator, ++seen))
			callee = generator->program->routines.items[i];
	if (!callee)
		return NULL;
	ModelNode *call = make_node(generator, MODEL_CALL, callee->name, NULL, NULL);
	for (unsigned i = 0; i < callee->parameter_count; i++) {
		ModelNode *argument = random_argument(generator, callee->parameters[i], depth);

		PUSH(call->children, argument);
	}
	if (generator->routine && callee->is_macro)
		generator->routine->has_arrays |= callee->has_arrays;
	call->callee = callee;
	call->varies = !callee->is_macro;
	call->bits = !for_value ? 0 : callee->is_macro ? callee->body->bits : callee->result.bits;
	return call;
}

ModelNode *random_read(ModelGenerator *generator)
{
	ModelVariable *text =
	    chance(generator, 40) ? pick_variable(generator, KIND(MODEL_TEXT)) : NULL;
	const char *word = text ? "read_line" : chance(generator, 50) ? "read_byte" : "read_number";

	return make_node(generator, MODEL_BUILT_IN, word,
	                 text ? make_name(generator, text) : random_place(generator, 1), NULL);
}

static ModelNode *random_shift_count(ModelGenerator *generator, unsigned depth)
{
	if (chance(generator, 60))
		return make_number(generator, pick(generator, 18));
	ModelNode *count = make_operator(generator, "%", random_value(generator, depth),
	                                 make_number(generator, 9));
	return make_operator(generator, "-", count, make_number(generator, pick(generator, 2)));
}

static ModelNode *random_operation(ModelGenerator *generator, unsigned depth)
{
	static const char *const signs[] = {
	    "+",  "-",  "+",  "-", "*",  "/", "%",  "&",   "|",  "^",   "<<",
	    ">>", "==", "!=", "<", "<=", ">", ">=", "and", "or", "not", "-"};
	unsigned choice = pick(generator, COUNT_OF(signs));
	const char *sign = generator->operators >> choice & 1 ? signs[choice] : signs[choice % 2];
	ModelNode *left = random_value(generator, depth), *right = NULL;

	if (strcmp(sign, "<<") == 0 || (strcmp(sign, ">>") == 0 && chance(generator, 80)))
		right = random_shift_count(generator, depth);
	else if (choice < COUNT_OF(signs) - 2 || *sign == '+')
		right = chance(generator, 30) ? random_number(generator)
		                              : random_value(generator, depth);
	if (operator_bits(sign, left, right) > WHOLE_BITS) {
		left = narrowed(generator, left, WHOLE_BITS / 2);
		right = right ? narrowed(generator, right, WHOLE_BITS / 2) : NULL;
	}
	return make_operator(generator, sign, left, right);
}

/* NULL if the program has nothing to make it of. */
static ModelNode *random_rare_value(ModelGenerator *generator, unsigned depth)
{
	ModelVariable *whole = pick_variable(generator, KIND(MODEL_TEXT) | KIND(MODEL_ARRAY));
	unsigned choice = pick(generator, 8);
	ModelNode *node;

	if (choice < 3)
		return random_sequence(generator, 1 + pick(generator, 2), true, depth);
	if (choice == 3)
		node = random_read(generator);
	else if (!whole)
		return NULL;
	else if (choice < 6 || whole->kind == MODEL_ARRAY)
		node = make_node(generator, MODEL_BUILT_IN, "length", make_name(generator, whole),
		                 NULL);
	else
		node =
		    make_operator(generator, choice == 6 ? "==" : "!=", make_name(generator, whole),
		                  random_text(generator));
	node->bits = 9;
	return node;
}

ModelNode *random_value(ModelGenerator *generator, unsigned depth)
{
	unsigned choice = depth ? pick(generator, 100) : 100;
	ModelNode *node = NULL;

	if (choice < 50)
		node = random_operation(generator, depth - 1);
	else if (choice < 65)
		node = random_item(generator, depth - 1);
	else if (choice < 76)
		node = random_call(generator, true, depth - 1);
	else if (choice < 84)
		node = random_rare_value(generator, depth - 1);
	if (node)
		return node;
	if (chance(generator, 15))
		return random_number(generator);
	return make_name(generator,
	                 pick_variable(generator, KIND(MODEL_SCALAR) | KIND(MODEL_COUNTER) |
	                                              KIND(MODEL_VALUE_PARAMETER) |
	                                              KIND(MODEL_PLACE_PARAMETER)));
}

ModelNode *random_stored_value(ModelGenerator *generator, unsigned depth)
{
	ModelNode *value = random_value(generator, depth);

	if (!value->varies)
		return make_number(generator, pick(generator, chance(generator, 50) ? 2 : 128));
	while (chance(generator, 8))
		value = make_operator(generator, chance(generator, 70) ? "*" : "-", value,
		                      random_value(generator, 0));
	return value;
}
