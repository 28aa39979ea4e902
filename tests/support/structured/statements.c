/*
 * Random statements. Most loops are bounded, and the evaluation rejects the others if they run on.
 */
#include "tests/support/structured/generator.h"

static ModelNode *built_in(ModelGenerator *generator, const char *word, ModelNode *first,
                           ModelNode *second)
{
	return make_node(generator, MODEL_BUILT_IN, word, first, second);
}

static ModelNode *random_body(ModelGenerator *generator, unsigned depth)
{
	return random_sequence(generator, 1 + pick(generator, 3), false, depth);
}

static ModelNode *with_loop_body(ModelGenerator *generator, ModelNode *loop, unsigned depth)
{
	bool outer = generator->may_break;

	generator->may_break = true;
	ModelNode *body = random_body(generator, depth);
	generator->may_break = outer;
	PUSH(loop->children, body);
	return loop;
}

static ModelNode *random_assignment(ModelGenerator *generator, unsigned depth)
{
	static const char *const signs[] = {
	    "+=", "-=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="};
	unsigned choice = pick(generator, COUNT_OF(signs));
	ModelNode *place = random_place(generator, 2);

	if (chance(generator, 45))
		return make_node(generator, MODEL_ASSIGN, "=", place,
		                 random_stored_value(generator, depth + 1));
	ModelNode *value = random_value(generator, depth);
	const char *sign = signs[generator->operators >> choice & 1 ? choice : choice % 2];
	if (*sign == '<')
		value = make_operator(generator, "%", value, make_number(generator, 40));
	return make_node(generator, MODEL_ASSIGN, sign, place, value);
}

static ModelNode *random_text_change(ModelGenerator *generator, unsigned depth)
{
	ModelVariable *text = pick_variable(generator, KIND(MODEL_TEXT));
	unsigned choice = pick(generator, 3);

	if (!text)
		return NULL;
	ModelNode *value = choice ? random_text(generator) : random_value(generator, depth);
	return make_node(generator, MODEL_ASSIGN,
	                 choice == 2 ? "=" : "+=", make_name(generator, text), value);
}

/* Half of the chains test one variable against constants, as a switch would. */
static ModelNode *random_if(ModelGenerator *generator, unsigned depth)
{
	ModelNode *node = built_in(generator, "if", NULL, NULL);
	unsigned parts = 2 + pick(generator, chance(generator, 75) ? 2 : 6);
	ModelVariable *tested = parts > 3 && chance(generator, 50)
	                            ? pick_variable(generator, KIND(MODEL_SCALAR))
	                            : NULL;

	for (unsigned i = 0; i < parts; i++) {
		ModelNode *part;

		if (i % 2 || i + 1 == parts)
			part = random_body(generator, depth);
		else if (tested)
			part = make_operator(generator, "==", make_name(generator, tested),
			                     make_number(generator, pick(generator, 6)));
		else
			part = random_value(generator, 2);
		PUSH(node->children, part);
	}
	return node;
}

static ModelNode *random_bound(ModelGenerator *generator, unsigned span)
{
	if (chance(generator, 40))
		return make_number(generator, pick(generator, span));
	return make_operator(generator, "%", random_value(generator, 1),
	                     make_number(generator, span));
}

static ModelNode *random_for(ModelGenerator *generator, unsigned depth)
{
	static const int64_t bases[] = {-2, 253, -130, 65534};
	ModelVariable *whole = chance(generator, 50)
	                           ? pick_variable(generator, KIND(MODEL_ARRAY) | KIND(MODEL_TEXT))
	                           : NULL;
	ModelNode *first = random_bound(generator, 2), *limit;

	if (whole && whole->columns < 50) {
		limit = built_in(generator, "length", make_name(generator, whole), NULL);
		limit->bits = 9;
	} else {
		whole = NULL;
		limit = random_bound(generator, 6);
	}
	if (!whole && chance(generator, 30)) {
		int64_t base = bases[pick(generator, COUNT_OF(bases))];

		first = make_operator(generator, "+", first, make_number(generator, base));
		limit = make_operator(generator, "+", limit, make_number(generator, base));
	}
	ModelNode *loop = built_in(generator, "for", first, limit);
	loop->variable = new_variable(generator, MODEL_COUNTER);
	loop->variable->columns = limit->bits + 1;
	loop->variable->walks = whole;
	PUSH(generator->visible, loop->variable);
	with_loop_body(generator, loop, depth);
	generator->visible.count--;
	return loop;
}

/* It runs while there is input, or while a variable that it shrinks is above a bound. */
static ModelNode *random_while(ModelGenerator *generator, unsigned depth)
{
	static const char *const signs[] = {"-=", "/=", ">>="};
	ModelVariable *variable = pick_variable(generator, KIND(MODEL_SCALAR));
	unsigned choice = pick(generator, 4);

	if (choice == 3) {
		ModelNode *read = random_read(generator);

		read->bits = 1;
		return with_loop_body(generator, built_in(generator, "while", read, NULL), depth);
	}
	ModelNode *test = make_name(generator, variable);
	if (variable->type.is_signed || chance(generator, 40))
		test =
		    make_operator(generator, ">", test, make_number(generator, pick(generator, 4)));
	if (chance(generator, 30))
		test = make_operator(generator, "and", test, random_value(generator, 1));
	ModelNode *loop =
	    with_loop_body(generator, built_in(generator, "while", test, NULL), depth);
	ModelNode *step =
	    make_node(generator, MODEL_ASSIGN, signs[choice], make_name(generator, variable),
	              make_number(generator, choice ? 3 + pick(generator, 8) : 1));
	LAST(loop->children) = make_node(generator, MODEL_SEQUENCE, "", LAST(loop->children), step);
	return loop;
}

/* A step of the index, a use of the item there or next to it, or a branch around some of those. */
static ModelNode *random_walk_part(ModelGenerator *generator, ModelVariable *array,
                                   ModelVariable *index, bool may_branch)
{
	ModelNode *place = make_name(generator, index), *one = make_number(generator, 1);
	unsigned choice = pick(generator, may_branch ? 6 : 5);

	if (choice < 2)
		return make_node(generator, MODEL_ASSIGN, choice ? "+=" : "-=", place, one);
	if (chance(generator, 30))
		place = make_operator(generator, chance(generator, 50) ? "+" : "-", place, one);
	ModelNode *item = make_node(generator, MODEL_ITEM, "", place, NULL);
	item->variable = array;
	item->bits = array->type.bits;
	item->varies = true;
	if (choice == 2)
		return built_in(generator, "put", item, NULL);
	if (choice < 5)
		return make_node(
		    generator, MODEL_ASSIGN, choice == 3 ? "=" : "+=", item,
		    make_name(generator, pick_variable(generator, KIND(MODEL_SCALAR))));
	ModelNode *first = random_walk_part(generator, array, index, false);
	ModelNode *second = random_walk_part(generator, array, index, false);
	return built_in(generator, "if", item,
	                make_node(generator, MODEL_SEQUENCE, "", first, second));
}

/* A loop that steps one index up and down, as on a stack. Many leave the array and are rejected. */
static ModelNode *random_walk(ModelGenerator *generator)
{
	ModelVariable *array = pick_variable(generator, KIND(MODEL_ARRAY));

	if (!array || array->rows || array->columns < 3)
		return NULL;
	ModelNode *start =
	    make_node(generator, MODEL_DECLARE, "",
	              make_number(generator, pick(generator, MIN(array->columns, 100))), NULL);
	ModelNode *body = make_node(generator, MODEL_SEQUENCE, "", NULL, NULL);

	start->variable = new_variable(generator, MODEL_SCALAR);
	start->variable->name = "top";
	for (unsigned parts = 2 + pick(generator, 4); parts--;) {
		ModelNode *part = random_walk_part(generator, array, start->variable, true);

		PUSH(body->children, part);
	}
	return make_node(generator, MODEL_SEQUENCE, "", start,
	                 built_in(generator, "repeat", random_bound(generator, 5), body));
}

static ModelNode *random_exit(ModelGenerator *generator, unsigned depth)
{
	const ModelRoutine *routine = generator->routine;
	bool may_return = routine && !routine->is_macro;
	ModelNode *leave;

	if (generator->may_break && (!may_return || chance(generator, 60)))
		leave = built_in(generator, "break", NULL, NULL);
	else if (may_return)
		leave =
		    built_in(generator, "return",
		             routine->result.bits ? random_value(generator, depth) : NULL, NULL);
	else
		return NULL;
	return chance(generator, 85) ? built_in(generator, "if", random_value(generator, 2), leave)
	                             : leave;
}

static ModelNode *random_output(ModelGenerator *generator, unsigned depth)
{
	unsigned choice = pick(generator, 10);

	if (choice < 3)
		return built_in(generator, "put", random_value(generator, depth + 1), NULL);
	ModelNode *value = choice < 5 ? random_text(generator) : random_value(generator, depth + 1);
	return built_in(generator, "print", value, random_string(generator));
}

static ModelNode *random_raw(ModelGenerator *generator)
{
	ModelVariable *from = pick_variable(generator, KIND(MODEL_SCALAR));
	ModelVariable *to = pick_variable(generator, KIND(MODEL_SCALAR));

	if (from == to || strcmp(from->type.name, "u8") != 0 || strcmp(to->type.name, "u8") != 0)
		return NULL;
	return built_in(generator, "raw", make_name(generator, from), make_name(generator, to));
}

static ModelNode *random_rare_statement(ModelGenerator *generator, unsigned depth)
{
	const ModelRoutine *routine = generator->routine;
	ModelVariable *body = pick_variable(generator, KIND(MODEL_BODY_PARAMETER));
	unsigned choice = pick(generator, 6);

	if (body)
		return make_name(generator, body);
	if (choice < 2)
		return random_raw(generator);
	if (choice == 2)
		return built_in(generator, "assert",
		                make_operator(generator, "or", random_value(generator, 1),
		                              make_number(generator, 1)),
		                NULL);
	if (choice == 3 || (routine && routine->is_recursive))
		return random_body(generator, depth);
	return random_declaration(generator, choice == 4 ? MODEL_ARRAY : MODEL_TEXT, depth);
}

/* NULL if that kind does not suit the place. Those from 10 on hold other statements. */
static ModelNode *statement_of_kind(ModelGenerator *generator, unsigned kind, unsigned depth)
{
	switch (kind) {
	case 0:
	case 1:
		return random_output(generator, depth);
	case 2:
	case 3:
		return random_declaration(generator, MODEL_SCALAR, depth);
	case 4:
		return random_text_change(generator, 0);
	case 5:
		return random_read(generator);
	case 6:
		return random_exit(generator, depth);
	case 10:
	case 11:
		return random_if(generator, depth - 1);
	case 12:
	case 13:
		return random_for(generator, depth - 1);
	case 14:
		return random_while(generator, depth - 1);
	case 15:
		return with_loop_body(
		    generator, built_in(generator, "repeat", random_bound(generator, 5), NULL),
		    depth - 1);
	case 16:
	case 17:
		return random_call(generator, false, depth - 1);
	case 18:
		return random_rare_statement(generator, depth - 1);
	case 19:
		return random_walk(generator);
	default:
		return NULL;
	}
}

ModelNode *random_statement(ModelGenerator *generator, unsigned depth)
{
	unsigned kind = pick(generator, depth ? 20 : 10);
	ModelNode *node =
	    generator->statements >> kind & 1 ? statement_of_kind(generator, kind, depth) : NULL;

	return node ? node : random_assignment(generator, depth);
}

ModelNode *random_sequence(ModelGenerator *generator, unsigned statements, bool has_value,
                           unsigned depth)
{
	ModelNode *sequence = make_node(generator, MODEL_SEQUENCE, "", NULL, NULL);
	size_t outer = generator->scope_start;

	generator->scope_start = generator->visible.count;
	for (unsigned i = 0; i < statements + has_value; i++) {
		ModelNode *node = i < statements ? random_statement(generator, depth)
		                                 : random_value(generator, depth + (depth < 2));

		PUSH(sequence->children, node);
		sequence->bits = node->bits;
		sequence->varies = node->varies;
	}
	generator->visible.count = generator->scope_start;
	generator->scope_start = outer;
	return sequence;
}
