/* Random macros and functions, and calls of them and of the standard library. */
#include <stdio.h>

#include "tests/support/structured/generate/generator.h"

enum { ARGUMENT_BITS = 33 };

/* The type of something in view, so that there is an argument to give. */
static const ModelType *type_in_view(ModelGenerator *generator)
{
	Wanted any = {SHAPE(MODEL_INTEGER) | SHAPE(MODEL_TEXT) | SHAPE(MODEL_ARRAY) |
	                  SHAPE(MODEL_RECORD),
	              .is_fixed = true};

	return find_place(generator, any, 0)->type;
}

static ModelVariable *random_parameter(ModelGenerator *generator, bool is_macro)
{
	ModelKind kind = is_macro ? MODEL_VALUE_PARAMETER + pick(generator, 3) : MODEL_VARIABLE;
	const ModelType *type = NULL;

	if (!is_macro && has(generator, WITH_REFERENCES) && chance(generator, 55))
		kind = MODEL_REFERENCE;
	if (kind == MODEL_REFERENCE || kind == MODEL_PLACE_PARAMETER)
		type = type_in_view(generator);
	else if (!is_macro && has(generator, WITH_RECORDS) && chance(generator, 35))
		type = chance(generator, 60) ? random_record_type(generator)
		                             : random_text_type(generator);

	ModelVariable *parameter =
	    new_variable(generator, kind, type ? type : random_integer_type(generator));
	parameter->bits = kind == MODEL_VALUE_PARAMETER ? ARGUMENT_BITS : 0;
	parameter->is_read_only = kind == MODEL_REFERENCE && chance(generator, 20);
	return parameter;
}

static void add_heading(ModelGenerator *generator, bool is_macro, bool is_recursive)
{
	ModelRoutine *routine = ARENA_NEW(&generator->program->arena, ModelRoutine);
	char *name = arena_allocate(&generator->program->arena, 32);

	snprintf(name, 32, "%s%zu", is_macro ? "macro" : "function",
	         generator->program->routines.count);
	*routine =
	    (ModelRoutine){name, is_macro, is_recursive,
	                   .parameter_count = is_recursive + pick(generator, MODEL_MAX_PARAMETERS)};
	if (!is_macro && chance(generator, 25))
		routine->result = random_record_type(generator);
	if (!routine->result && chance(generator, 65))
		routine->result = random_integer_type(generator);
	generator->scope_start = generator->visible.count;
	for (unsigned i = 0; i < routine->parameter_count; i++) {
		routine->parameters[i] = random_parameter(generator, is_macro);
		routine->parameters[i]->number = i;
		/* Two references of one type can be given the same place. */
		if (i && routine->parameters[i - 1]->kind == MODEL_REFERENCE &&
		    chance(generator, 40)) {
			routine->parameters[i]->kind = MODEL_REFERENCE;
			routine->parameters[i]->type = routine->parameters[i - 1]->type;
		}
		if (is_recursive && !i)
			*routine->parameters[i] =
			    (ModelVariable){"depth", MODEL_COUNTER, &model_u8, .bits = 8};
		PUSH(generator->visible, routine->parameters[i]);
	}
	generator->visible.count = generator->scope_start;
	PUSH(generator->program->routines, routine);
}

/* A recursive function starts with "if(not depth; return(...))". */
static void add_body(ModelGenerator *generator, ModelRoutine *routine)
{
	size_t globals = generator->visible.count;
	ModelNode *base_case = NULL;

	generator->routine = routine;
	for (unsigned i = 0; i < routine->parameter_count; i++)
		PUSH(generator->visible, routine->parameters[i]);
	if (routine->is_recursive) {
		ModelNode *result = random_sequence(generator, 0, routine->result, 0);
		ModelNode *depth = make_name(generator, routine->parameters[0]);

		base_case = make_built_in(
		    generator, "if", make_operator(generator, "not", depth, NULL),
		    make_built_in(generator, "return", routine->result ? result : NULL, NULL));
		generator->may_recurse = true;
	}
	unsigned statements = routine->is_recursive + pick(generator, 4);
	ModelNode *body = random_sequence(generator, statements, routine->result,
	                                  routine->is_macro && chance(generator, 50) ? 1 : 2);
	routine->body =
	    base_case ? make_node(generator, MODEL_SEQUENCE, "", base_case, body) : body;
	routine->body->bits = body->bits;
	routine->body->type = body->type;
	generator->visible.count = globals;
	generator->routine = NULL;
	generator->may_recurse = false;
}

void add_routines(ModelGenerator *generator)
{
	for (unsigned count = has(generator, WITH_REFERENCES) + pick(generator, 3); count--;)
		add_heading(generator, chance(generator, 40), false);
	for (unsigned count = chance(generator, 35) ? 1 + pick(generator, 2) : 0; count--;)
		add_heading(generator, false, true);
	for (size_t i = 0; i < generator->program->routines.count; i++)
		add_body(generator, generator->program->routines.items[i]);
	generator->scope_start = 0;
}

static bool may_call(const ModelGenerator *generator, const ModelRoutine *callee,
                     const ModelType *result)
{
	if (callee->is_recursive ? generator->routine && !generator->may_recurse : !callee->body)
		return false;
	if (!result)
		return !callee->is_macro || !callee->result;
	return callee->result &&
	       (result->bits ? callee->result->bits > 0 : callee->result == result);
}

/* A third of the places repeat an earlier argument's if they can, so that references alias. */
static ModelNode *random_place_argument(ModelGenerator *generator, const ModelNode *call,
                                        const ModelVariable *parameter, unsigned depth)
{
	Wanted wanted = {.resembles = parameter->type,
	                 .is_stored_to = !parameter->is_read_only,
	                 .is_fixed = call->callee->is_macro && !parameter->type->bits};

	for (size_t i = 0; i < call->children.count; i++) {
		const ModelVariable *earlier = call->callee->parameters[i];

		if (earlier->kind == parameter->kind && !earlier->is_read_only &&
		    earlier->type->shape == parameter->type->shape &&
		    type_resembles(model_child(call, i)->type, parameter->type) &&
		    chance(generator, 35))
			return model_child(call, i);
	}
	if (parameter->is_read_only && parameter->type->shape == MODEL_TEXT &&
	    chance(generator, 40))
		return make_string(generator, chance(generator, 50) ? "ab" : "-7 x");
	return find_place(generator, wanted, depth + 1);
}

static ModelNode *random_argument(ModelGenerator *generator, const ModelNode *call,
                                  const ModelVariable *parameter, unsigned depth)
{
	switch (parameter->kind) {
	case MODEL_REFERENCE:
	case MODEL_PLACE_PARAMETER:
		return random_place_argument(generator, call, parameter, depth);
	case MODEL_BODY_PARAMETER:
		return random_sequence(generator, 1 + pick(generator, 2), NULL, depth);
	case MODEL_VALUE_PARAMETER:
		return narrowed(generator, random_value(generator, depth), ARGUMENT_BITS);
	case MODEL_COUNTER: /* how deep a recursive function may still go */
		if (!generator->routine)
			return random_below_value(generator, 5, depth);
		return make_with(generator, make_name(generator, generator->routine->parameters[0]),
		                 "-", 1);
	default:
		return random_of_type(generator, parameter->type, depth);
	}
}

ModelNode *random_call(ModelGenerator *generator, const ModelType *result, unsigned depth)
{
	ModelRoutine *callee = NULL;

	for (size_t i = 0, seen = 0; i < generator->program->routines.count; i++)
		if (may_call(generator, generator->program->routines.items[i], result) &&
		    !pick(generator, ++seen))
			callee = generator->program->routines.items[i];
	if (!callee)
		return NULL;
	ModelNode *call = make_node(generator, MODEL_CALL, callee->name, NULL, NULL);
	call->callee = callee;
	for (unsigned i = 0; i < callee->parameter_count; i++) {
		add_child(call, random_argument(generator, call, callee->parameters[i], depth));
		if (call->children.count == i)
			return NULL;
	}
	call->varies = !callee->is_macro;
	if (result && result->bits)
		call->bits = callee->is_macro ? callee->body->bits : callee->result->bits;
	else
		call->type = result;
	return call;
}

ModelNode *random_of_type(ModelGenerator *generator, const ModelType *type, unsigned depth)
{
	if (type->shape == MODEL_INTEGER)
		return random_value(generator, depth);
	if (type->shape == MODEL_TEXT)
		return random_text(generator, depth + 1);
	if (type->shape == MODEL_RECORD && chance(generator, 15))
		return random_first_value(generator, type, false);

	ModelNode *call =
	    depth && chance(generator, 50) ? random_call(generator, type, depth - 1) : NULL;
	return call ? call : find_place(generator, (Wanted){.equals = type}, depth + 1);
}

/*
 * An operand is any number (n), a small one (s), a text to read (t) or to change (T), an array to
 * change (A), one of its items (i), or anything to change (P), of the last one's type (Q).
 */
static ModelNode *random_operand(ModelGenerator *generator, char letter, const ModelNode *call,
                                 unsigned depth)
{
	Wanted wanted = {SHAPE(letter == 'T' ? MODEL_TEXT : MODEL_ARRAY), .is_stored_to = true,
	                 .is_fixed = letter == 'A'};

	if (letter == 'n')
		return narrowed(generator, random_value(generator, depth), 64);
	if (letter == 's')
		return random_below_value(generator, 12, depth);
	if (letter == 't')
		return random_text(generator, depth + 1);
	if (letter == 'i')
		return model_child(call, 0)->type->parts[0]->bits
		           ? random_operand(generator, 'n', call, depth)
		           : random_text(generator, depth + 1);
	if (letter == 'P')
		wanted.shapes = SHAPE(MODEL_INTEGER) | SHAPE(MODEL_TEXT) | SHAPE(MODEL_RECORD);
	if (letter == 'Q')
		wanted.equals = model_child(call, 0)->type;

	ModelNode *place = find_place(generator, wanted, depth + 1);
	return place && letter == 'A' && place->type->parts[0]->shape > MODEL_TEXT ? NULL : place;
}

ModelNode *random_library_call(ModelGenerator *generator, bool for_value, unsigned depth)
{
	/* `bits` bounds the result; 0 is for none. */
	static const struct {
		const char *name, *operands;
		unsigned bits;
	} entries[] = {
	    {"min", "nn", 72},          {"max", "nn", 72},           {"abs", "n", 72},
	    {"gcd", "nn", 72},          {"power", "ns", 64},         {"isqrt", "n", 64},
	    {"is_digit", "n", 1},       {"is_letter", "n", 1},       {"is_space", "n", 1},
	    {"to_upper", "n", 72},      {"to_lower", "n", 72},       {"to_number", "t", 32},
	    {"find", "tt", 32},         {"fixed_divide", "nns", 88}, {"swap", "PQ", 0},
	    {"print_hex", "ns", 0},     {"print_padded", "nsn", 0},  {"print_fixed", "nss", 0},
	    {"append_number", "Tn", 0}, {"slice", "Ttsn", 0},        {"fill", "Ai", 0},
	    {"sort", "An", 0}};
	size_t choice;

	if (!has(generator, WITH_LIBRARY))
		return NULL;
	do
		choice = pick(generator, COUNT_OF(entries));
	while ((entries[choice].bits > 0) != for_value);

	ModelNode *call = make_node(generator, MODEL_LIBRARY, entries[choice].name, NULL, NULL);
	for (const char *letter = entries[choice].operands; *letter; letter++) {
		ModelNode *operand = random_operand(generator, *letter, call, depth);

		if (!operand)
			return NULL;
		add_child(call, operand);
	}
	call->bits = entries[choice].bits;
	return for_value ? narrowed(generator, call, generator->whole_bits) : call;
}
