/* Random statements. Those that can give NULL do so where the program has nothing to use. */
#include "tests/support/structured/generate/generator.h"

ModelNode *random_change(ModelGenerator *generator, ModelNode *place, ModelNode *value)
{
	static const char *const signs[] = {
	    "+=", "-=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="};
	unsigned choice = pick(generator, COUNT_OF(signs));
	const char *sign = signs[generator->operators >> choice & 1 ? choice : choice % 2];

	if (value->varies && chance(generator, 25))
		sign = "=";
	if (*sign == '<' || (*sign == '>' && chance(generator, 70)))
		value = make_with(generator, value, "%", 40);
	return make_node(generator, MODEL_ASSIGN, sign, place, value);
}

static ModelNode *random_assignment(ModelGenerator *generator, unsigned depth)
{
	ModelNode *place = random_place(generator, 2);

	if (chance(generator, 35))
		return make_node(generator, MODEL_ASSIGN, "=", place,
		                 random_stored_value(generator, depth + 1));
	return random_change(generator, place, random_value(generator, depth));
}

static ModelNode *random_text_change(ModelGenerator *generator, unsigned depth)
{
	static const char *const signs[] = {"=", "+=", "-="};
	ModelNode *text =
	    find_place(generator, (Wanted){SHAPE(MODEL_TEXT), .is_stored_to = true}, 1);
	unsigned choice = pick(generator, 3 + has(generator, WITH_TABLES));

	if (!text)
		return NULL;
	if (choice == 3) {
		ModelNode *length = random_below_value(generator, text->type->size + 3, depth);

		return make_node(generator, MODEL_ASSIGN, signs[pick(generator, 3)],
		                 make_length(generator, text), length);
	}
	return make_node(generator, MODEL_ASSIGN, signs[choice < 2], text,
	                 choice ? random_text(generator, 1) : random_value(generator, depth));
}

static ModelNode *random_copy(ModelGenerator *generator, unsigned depth)
{
	Wanted wanted = {SHAPE(MODEL_RECORD) |
	                     (has(generator, WITH_TABLES) ? SHAPE(MODEL_ARRAY) : 0),
	                 .is_stored_to = true};
	ModelNode *to = find_place(generator, wanted, 1);
	ModelNode *from = to && !to->is_loose ? random_of_type(generator, to->type, depth) : NULL;

	return from ? make_node(generator, MODEL_ASSIGN, "=", to, from) : NULL;
}

static ModelNode *random_case(ModelGenerator *generator, int64_t *last)
{
	ModelNode *list = make_node(generator, MODEL_LIST, "list", NULL, NULL);

	do {
		*last += 1 + pick(generator, chance(generator, 90) ? 2 : 300);
		add_child(list, make_number(generator, *last));
	} while (chance(generator, 25));
	return list->children.count > 1 ? list : model_child(list, 0);
}

/* Half of the long chains of 'if' test one variable against constants, as a switch would. */
ModelNode *random_choice(ModelGenerator *generator, bool has_value, unsigned depth)
{
	bool is_switch = has(generator, WITH_CONTROL) && chance(generator, 35);
	ModelNode *node = make_built_in(generator, is_switch ? "switch" : "if", NULL, NULL);
	unsigned parts = (2 + pick(generator, chance(generator, 70) ? 2 : 6)) | has_value;
	ModelNode *tested = parts > 3 && chance(generator, 50) ? random_place(generator, 0) : NULL;
	int64_t last_case = chance(generator, 80) ? -1 : -3;

	ModelNode *text = is_switch && chance(generator, 25) ? random_text(generator, 1) : NULL;
	if (text)
		add_child(node, text);
	else if (is_switch)
		add_child(node, chance(generator, 60) ? random_below_value(generator, 5, 1)
		                                      : random_value(generator, 1));
	for (unsigned i = 0; i < parts; i++) {
		if (i % 2 || i + 1 == parts) {
			unsigned statements =
			    has_value ? chance(generator, 25) : 1 + pick(generator, 3);

			add_child(node, random_sequence(generator, statements,
			                                has_value ? &model_u8 : NULL, depth));
			node->bits = MAX(node->bits, LAST(node->children)->bits);
		} else if (text) {
			add_child(node, make_string(generator, &"abc"[(parts + i / 2) % 4]));
		} else if (is_switch) {
			add_child(node, random_case(generator, &last_case));
		} else {
			add_child(node, tested
			                    ? make_with(generator, tested, "==", pick(generator, 6))
			                    : random_value(generator, has_value ? depth : 2));
		}
	}
	return node;
}

ModelNode *random_jump(ModelGenerator *generator, unsigned depth)
{
	const ModelRoutine *routine = generator->routine;
	bool may_return = routine && !routine->is_macro, has_control = has(generator, WITH_CONTROL);
	ModelNode *leave;

	if (has_control && chance(generator, 10))
		leave = make_built_in(generator, "exit", NULL, NULL);
	else if (generator->may_break && (!may_return || chance(generator, 60)))
		leave = make_built_in(generator,
		                      has_control && chance(generator, 50) ? "continue" : "break",
		                      NULL, NULL);
	else if (may_return)
		leave = make_built_in(
		    generator, "return",
		    routine->result ? random_sequence(generator, 0, routine->result, depth) : NULL,
		    NULL);
	else
		return NULL;
	if (!model_is(leave, "exit") && chance(generator, 15))
		return leave;
	return make_built_in(generator, "if", random_value(generator, 2), leave);
}

static ModelNode *random_output(ModelGenerator *generator, unsigned depth)
{
	unsigned choice = pick(generator, 10);

	if (choice < 3)
		return make_built_in(generator, "put", random_value(generator, depth + 1), NULL);
	ModelNode *value =
	    choice < 5 ? random_text(generator, 1) : random_value(generator, depth + 1);
	return make_built_in(generator, "print", value, random_string(generator));
}

static ModelNode *random_raw(ModelGenerator *generator)
{
	Wanted byte = {.equals = &model_u8};
	ModelNode *from = find_place(generator, byte, 0), *to = find_place(generator, byte, 0);

	if (!from || from->variable == to->variable)
		return NULL;
	return make_built_in(generator, "raw", from, to);
}

static ModelNode *random_rare_statement(ModelGenerator *generator, unsigned depth)
{
	ModelVariable *body = pick_variable(generator, MODEL_BODY_PARAMETER);
	unsigned choice = pick(generator, 4);

	if (body)
		return make_name(generator, body);
	if (choice < 2)
		return random_raw(generator);
	if (choice == 2)
		return make_built_in(generator, "assert",
		                     make_with(generator, random_value(generator, 1), "or", 1),
		                     NULL);
	return random_sequence(generator, 1 + pick(generator, 3), NULL, depth);
}

static ModelNode *random_input(ModelGenerator *generator)
{
	if (has(generator, WITH_RAW_INPUT) && chance(generator, 30))
		return make_built_in(generator, "read_raw", random_place(generator, 1), NULL);
	return random_read(generator);
}

enum { SIMPLE_KINDS = 13, KINDS = 28 };

/* The kinds from SIMPLE_KINDS on hold other statements. */
static ModelNode *statement_of_kind(ModelGenerator *generator, unsigned kind, unsigned depth)
{
	switch (kind) {
	case 0:
	case 1:
		return random_output(generator, depth);
	case 2:
	case 3:
		return random_declaration(generator, random_integer_type(generator), depth);
	case 4:
		return random_declaration(generator, random_whole_type(generator), depth);
	case 5:
	case 11:
		return random_text_change(generator, depth);
	case 6:
		return random_input(generator);
	case 7:
		return random_jump(generator, depth);
	case 8:
		return random_copy(generator, depth);
	case 9:
	case 12:
		return random_library_call(generator, false, depth);
	case 10:
		return chance(generator, 40) ? random_auto(generator, depth) : NULL;
	case 13:
	case 14:
		return random_choice(generator, false, depth - 1);
	case 15:
	case 16:
		return random_for(generator, depth - 1);
	case 17:
		return random_while(generator, depth - 1);
	case 18:
		return random_repeat(generator, depth - 1);
	case 19:
	case 20:
	case 21:
	case 22:
		return random_call(generator, NULL, depth - 1);
	case 23:
		return random_rare_statement(generator, depth - 1);
	case 24:
		return random_walk(generator);
	case 25:
	case 26:
		return random_sweep(generator, depth - 1);
	case 27:
		return random_arithmetic_loops(generator);
	default:
		return NULL;
	}
}

ModelNode *random_statement(ModelGenerator *generator, unsigned depth)
{
	unsigned kinds = depth ? KINDS : SIMPLE_KINDS, kind = generator->favourite % KINDS;
	ModelNode *node = kind < kinds && chance(generator, 20)
	                      ? statement_of_kind(generator, kind, depth)
	                      : NULL;

	kind = pick(generator, kinds);
	if (!node && generator->statements >> kind & 1)
		node = statement_of_kind(generator, kind, depth);
	return node ? node : random_assignment(generator, depth);
}

/* A record that nothing in view can give is declared on the spot. */
static void add_result(ModelGenerator *generator, ModelNode *sequence, const ModelType *result,
                       unsigned depth)
{
	ModelNode *value = random_of_type(generator, result, depth);

	if (!value) {
		add_child(sequence, random_declaration(generator, result, 0));
		value = make_name(generator, LAST(sequence->children)->variable);
	}
	add_child(sequence, value);
	sequence->bits = value->bits;
	sequence->varies = value->varies;
	sequence->type = result->bits ? NULL : result;
}

ModelNode *random_sequence(ModelGenerator *generator, unsigned statements, const ModelType *result,
                           unsigned depth)
{
	ModelNode *sequence = make_node(generator, MODEL_SEQUENCE, "", NULL, NULL);
	size_t outer = generator->scope_start;

	generator->scope_start = generator->visible.count;
	while (statements--)
		add_child(sequence, random_statement(generator, depth));
	if (result)
		add_result(generator, sequence, result,
		           depth + (depth < 2 && chance(generator, 70)));
	generator->visible.count = generator->scope_start;
	generator->scope_start = outer;
	return sequence;
}
