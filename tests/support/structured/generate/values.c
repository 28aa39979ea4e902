/* Random expressions. */
#include "tests/support/structured/generate/generator.h"

static ModelNode *random_number(ModelGenerator *generator)
{
	static const int64_t edges[] = {-1,   -2,    -7,    -128,  -300,  16,
	                                100,  127,   128,   255,   256,   1000,
	                                4096, 32767, 32768, 65535, 65536, 0xFFFFFFFF};
	static const uint64_t wide[] = {0x100000000, 1000000007,         INT64_MAX,
	                                UINT64_MAX,  0x9E3779B97F4A7C15, 0x8000000000000000};
	ModelVariable *constant = pick_variable(generator, MODEL_CONSTANT);

	if (constant && chance(generator, 30))
		return make_name(generator, constant);
	if (constant && chance(generator, 10)) {
		ModelNode *binary = make_number(generator, 13);

		binary->word = "0b01101";
		return binary;
	}
	if (has(generator, WITH_64_BITS) && chance(generator, 8))
		return make_integer(generator,
		                    integer_of_unsigned(wide[pick(generator, COUNT_OF(wide))]));
	return make_number(generator, chance(generator, 70)
	                                  ? pick(generator, 11)
	                                  : edges[pick(generator, COUNT_OF(edges))]);
}

ModelNode *random_below_value(ModelGenerator *generator, unsigned limit, unsigned depth)
{
	if (chance(generator, 30))
		return make_number(generator, pick(generator, limit));
	return make_with(generator, random_value(generator, depth), "%", limit);
}

ModelNode *random_string(ModelGenerator *generator)
{
	static const char *const strings[] = {"",       "a",   "ab",       "7", "x;(y) # {z}",
	                                      "\"\\\n", "abc", "+-<>[].,", "b", "-12"};

	return make_string(generator, strings[pick(generator, COUNT_OF(strings))]);
}

ModelNode *random_text(ModelGenerator *generator, unsigned depth)
{
	ModelNode *text = find_place(generator, (Wanted){.shapes = SHAPE(MODEL_TEXT)}, depth);

	return text && chance(generator, 70) ? text : random_string(generator);
}

ModelNode *random_read(ModelGenerator *generator)
{
	ModelNode *text =
	    find_place(generator, (Wanted){SHAPE(MODEL_TEXT), .is_stored_to = true}, 1);

	if (text && chance(generator, 40))
		return make_built_in(generator, "read_line", text, NULL);
	const char *word = chance(generator, 50) ? "read_byte" : "read_number";
	return make_built_in(generator, word, random_place(generator, 1), NULL);
}

/* The right operand is dropped or bounded if the operator needs that. */
ModelNode *random_operation(ModelGenerator *generator, ModelNode *left, ModelNode *right)
{
	static const char *const signs[] = {
	    "+",  "-",  "+", "-",  "*", "/",  "%",   "&",  "|",   "^", "<<", ">>",
	    "==", "!=", "<", "<=", ">", ">=", "and", "or", "not", "-", "~"};
	enum { FIRST_UNARY = 20 };
	unsigned choice = pick(generator, COUNT_OF(signs) - !has(generator, WITH_CONSTANTS));

	choice = generator->operators >> choice & 1 ? choice : choice % 2;
	const char *sign = signs[choice];
	if (choice >= FIRST_UNARY) {
		right = NULL;
	} else if (!strcmp(sign, "<<") || (!strcmp(sign, ">>") && chance(generator, 80))) {
		right = make_with(generator, right, "%", 9);
		right = chance(generator, 60)
		            ? make_number(generator, pick(generator, generator->whole_bits / 3))
		            : make_with(generator, right, "-", pick(generator, 2));
	}
	if (operator_bits(sign, left, right) > generator->whole_bits) {
		left = narrowed(generator, left, generator->whole_bits / 2);
		right = right ? narrowed(generator, right, generator->whole_bits / 2) : NULL;
	}
	return make_operator(generator, sign, left, right);
}

static ModelNode *random_text_comparison(ModelGenerator *generator, unsigned depth)
{
	static const char *const signs[] = {"==", "!=", "<", "<=", ">", ">="};
	const char *sign = signs[pick(generator, has(generator, WITH_TABLES) ? 6 : 2)];
	ModelNode *left = random_text(generator, depth), *right = random_text(generator, depth);

	return left->varies || right->varies ? make_operator(generator, sign, left, right) : NULL;
}

/* NULL if the program has nothing to make it of. */
static ModelNode *random_rare_value(ModelGenerator *generator, unsigned depth)
{
	Wanted measured = {SHAPE(MODEL_TEXT) | SHAPE(MODEL_ARRAY), .is_fixed = true};
	unsigned choice = pick(generator, 10);
	ModelNode *node;

	if (choice < 3)
		return random_sequence(generator, 1 + pick(generator, 2), &model_u8, depth);
	if (choice < 5)
		return has(generator, WITH_CONTROL) ? random_choice(generator, true, depth) : NULL;
	if (choice < 7)
		return random_text_comparison(generator, depth + 1);
	if (choice < 9) {
		node = find_place(generator, measured, 0);
		return node ? make_length(generator, node) : NULL;
	}
	node = random_read(generator);
	node->bits = 1;
	return node;
}

static ModelNode *random_leaf(ModelGenerator *generator)
{
	ModelVariable *other =
	    pick_variable(generator, chance(generator, 50) ? MODEL_COUNTER : MODEL_VALUE_PARAMETER);

	if (chance(generator, 15))
		return random_number(generator);
	if (other && chance(generator, 50))
		return make_name(generator, other);
	return find_place(generator,
	                  (Wanted){SHAPE(MODEL_INTEGER), .is_fixed = chance(generator, 20)}, 0);
}

ModelNode *random_value(ModelGenerator *generator, unsigned depth)
{
	unsigned choice = depth ? pick(generator, 100) : 100;
	ModelNode *node = NULL;

	if (choice < 45) {
		ModelNode *left = random_value(generator, depth - 1);
		ModelNode *right = chance(generator, 30) ? random_number(generator)
		                                         : random_value(generator, depth - 1);

		node = random_operation(generator, left, right);
	} else if (choice < 67) {
		node = find_place(generator, (Wanted){.shapes = SHAPE(MODEL_INTEGER)}, depth);
	} else if (choice < 77) {
		node = random_call(generator, &model_u8, depth - 1);
	} else if (choice < 85) {
		node = random_rare_value(generator, depth - 1);
	} else if (choice < 91) {
		node = random_library_call(generator, true, depth - 1);
	}
	return node ? node : random_leaf(generator);
}

ModelNode *random_stored_value(ModelGenerator *generator, unsigned depth)
{
	ModelNode *value = random_value(generator, depth);

	if (!value->varies)
		return make_number(generator, pick(generator, chance(generator, 50) ? 2 : 128));
	while (chance(generator, 8)) {
		const char *sign = chance(generator, 70) ? "*" : "-";

		value = make_operator(generator, sign, value, random_value(generator, 0));
	}
	return value;
}
