/* Random loops. Most are bounded, and the others are taken out if they run on. */
#include "tests/support/structured/generate/generator.h"

static ModelNode *make_sequence(ModelGenerator *generator, ModelNode *first, ModelNode *second)
{
	return make_node(generator, MODEL_SEQUENCE, "", first, second);
}

static ModelNode *make_step(ModelGenerator *generator, ModelVariable *variable, int64_t step)
{
	return make_node(generator, MODEL_ASSIGN,
	                 step < 0 ? "-=" : "+=", make_name(generator, variable),
	                 make_number(generator, step < 0 ? -step : step));
}

static ModelNode *with_body(ModelGenerator *generator, ModelNode *loop, unsigned depth)
{
	bool outer = generator->may_break;

	generator->may_break = true;
	ModelNode *jump = chance(generator, 20) ? random_jump(generator, depth) : NULL;
	ModelNode *body = random_sequence(generator, 1 + pick(generator, 3), NULL, depth);
	add_child(loop, jump ? make_sequence(generator, jump, body) : body);
	generator->may_break = outer;
	return loop;
}

ModelNode *make_for(ModelGenerator *generator, ModelNode *first, ModelNode *limit)
{
	ModelNode *loop = make_built_in(generator, "for", first, limit);

	loop->variable = new_variable(generator, MODEL_COUNTER, &model_i64);
	loop->variable->bits = MAX(first->bits, limit->bits) + 1;
	PUSH(generator->visible, loop->variable);
	return loop;
}

ModelNode *random_for(ModelGenerator *generator, unsigned depth)
{
	static const int64_t bases[] = {-2, 253, -130, 65534};
	ModelNode *whole =
	    find_place(generator, (Wanted){.shapes = SHAPE(MODEL_ARRAY) | SHAPE(MODEL_TEXT)}, 0);
	ModelNode *low = random_below_value(generator, 2, 1);
	ModelNode *high = random_below_value(generator, 7, 1);
	int64_t step = has(generator, WITH_CONTROL) ? random_between(&generator->random, -3, 3) : 0;

	if (whole && !whole->type->busy.count && chance(generator, 50)) {
		high = make_length(generator, whole);
	} else if (whole = NULL, chance(generator, 30)) {
		int64_t base = bases[pick(generator, COUNT_OF(bases))];

		low = make_with(generator, low, "+", base);
		high = make_with(generator, high, "+", base);
	}
	ModelNode *loop = step < 0 ? make_for(generator, make_with(generator, high, "-", 1),
	                                      make_with(generator, low, "-", 1))
	                           : make_for(generator, low, high);
	add_child(loop, step ? make_number(generator, step) : NULL);
	loop->variable->walks = whole ? whole->variable : NULL;
	with_body(generator, loop, depth);
	generator->visible.count--;
	return loop;
}

/* It runs while there is input, or while a variable that it shrinks is above a bound. */
ModelNode *random_while(ModelGenerator *generator, unsigned depth)
{
	static const char *const signs[] = {"-=", "/=", ">>="};
	ModelNode *variable = random_place(generator, 0), *test = variable;
	unsigned choice = pick(generator, 4);

	if (choice == 3) {
		test = random_read(generator);
		test->bits = 1;
		return with_body(generator, make_built_in(generator, "while", test, NULL), depth);
	}
	if (variable->type->is_signed || chance(generator, 40))
		test = make_with(generator, test, ">", pick(generator, 4));
	if (chance(generator, 30))
		test = make_operator(generator, "and", test, random_value(generator, 1));
	ModelNode *loop =
	    with_body(generator, make_built_in(generator, "while", test, NULL), depth);
	ModelNode *body = LAST(loop->children);
	ModelNode *step = make_node(generator, MODEL_ASSIGN, signs[choice], variable,
	                            make_number(generator, choice ? 3 + pick(generator, 8) : 1));
	LAST(loop->children) = chance(generator, 70) ? make_sequence(generator, body, step)
	                                             : make_sequence(generator, step, body);
	return loop;
}

ModelNode *random_repeat(ModelGenerator *generator, unsigned depth)
{
	ModelNode *count = random_below_value(generator, 5, 1);

	return with_body(generator, make_built_in(generator, "repeat", count, NULL), depth);
}

/* Any array in view that has `size` items, or NULL. */
static ModelNode *array_of_size(ModelGenerator *generator, unsigned size)
{
	for (int tries = 0; tries < 6; tries++) {
		ModelNode *array = find_place(generator, (Wanted){.shapes = SHAPE(MODEL_ARRAY)}, 0);

		if (array && array->type->size == size)
			return array;
	}
	return NULL;
}

/* A number or text in the item at the index, or now and then in its neighbour. */
static ModelNode *part_at(ModelGenerator *generator, ModelNode *array, ModelVariable *index)
{
	ModelNode *at = make_name(generator, index);

	if (chance(generator, 15))
		at = make_with(generator, at, chance(generator, 50) ? "+" : "-", 1);
	return random_part(generator, make_item(generator, array, at));
}

/* Prints, changes, tests or sums what is at the index, in this array or another as long. */
static ModelNode *random_visit(ModelGenerator *generator, ModelNode *array, ModelVariable *index)
{
	ModelNode *twin = array_of_size(generator, array->type->size);
	ModelNode *visited = twin && chance(generator, 50) ? twin : array;
	ModelNode *part = part_at(generator, visited, index),
	          *other = part_at(generator, array, index);
	unsigned choice = pick(generator, 8);

	if (!choice || visited->variable->is_read_only)
		return make_built_in(
		    generator, part->bits && chance(generator, 60) ? "put" : "print", part, NULL);
	if (!part->bits)
		return make_node(generator, MODEL_ASSIGN, "+=", part,
		                 chance(generator, 50) ? other : make_name(generator, index));
	if (choice == 1)
		return random_change(generator, random_place(generator, 0), part);
	if (choice == 2) {
		ModelNode *test = random_operation(generator, part, random_value(generator, 0));

		return make_built_in(generator, "if", test, random_visit(generator, array, index));
	}
	if (choice == 3)
		return make_node(generator, MODEL_ASSIGN, "=", part,
		                 random_stored_value(generator, 0));
	if (choice > 5 || !other->bits)
		other = make_name(generator, index);
	if (chance(generator, 60))
		other = random_operation(generator, other, random_value(generator, 0));
	return random_change(generator, part, other);
}

static ModelVariable *new_index(ModelGenerator *generator, unsigned size)
{
	const ModelType *type = random_integer_type(generator);

	while (type->bits < 16 && size > 100)
		type = random_wide_type(generator);
	ModelVariable *index = new_variable(generator, MODEL_COUNTER, type);
	index->name = "top";
	return index;
}

/* A loop that steps one index up and down, as on a stack. */
ModelNode *random_walk(ModelGenerator *generator)
{
	ModelNode *array = find_place(generator, (Wanted){.shapes = SHAPE(MODEL_ARRAY)}, 0);

	if (!array || array->type->size < 3)
		return NULL;
	const ModelType *type = array->type;
	ModelNode *body = make_sequence(generator, NULL, NULL);
	ModelVariable *index = new_index(generator, type->size);
	unsigned first = type->busy.count ? type->busy.first + 2 : pick(generator, type->size);
	ModelNode *start = declare(generator, index, make_number(generator, first));
	ModelNode *loop =
	    make_built_in(generator, "repeat", random_below_value(generator, 7, 1), body);

	for (unsigned parts = 2 + pick(generator, 4); parts--;) {
		ModelNode *part = chance(generator, 40)
		                      ? make_step(generator, index, chance(generator, 60) ? 1 : -1)
		                      : random_visit(generator, array, index);

		if (chance(generator, 20))
			part = make_built_in(generator, "if", random_value(generator, 1), part);
		add_child(body, part);
	}
	generator->visible.count--;
	return make_sequence(generator, start, loop);
}

/* A constant, or now and then the same number in a form that the compiler cannot see through. */
static ModelNode *disguised(ModelGenerator *generator, int64_t number)
{
	ModelNode *constant = make_number(generator, number);

	if (chance(generator, 60))
		return constant;
	ModelNode *rare = make_with(generator, random_value(generator, 0), "==", 77);
	return make_operator(generator, "+", rare, constant);
}

/* Goes up or down an array by a stride: over its busy items, or over all. */
ModelNode *random_sweep(ModelGenerator *generator, unsigned depth)
{
	ModelNode *array = find_place(generator, (Wanted){.shapes = SHAPE(MODEL_ARRAY)}, 0);

	if (!array || array->is_loose)
		return NULL;
	const ModelType *type = array->type;
	bool is_busy = type->busy.count && chance(generator, type->size < 600 ? 80 : 100);
	int64_t step = is_busy ? type->busy.step : 1 + pick(generator, 5) / 3;
	int64_t first = is_busy ? type->busy.first : 0;
	int64_t limit = is_busy ? first + step * (type->busy.count - 1) + 1 : type->size;
	ModelNode *body = make_sequence(generator, NULL, NULL), *loop, *start = NULL;

	if (chance(generator, 40)) {
		int64_t last = limit - 1;

		limit = first - 1, first = last, step = -step;
	}
	ModelNode *from = disguised(generator, first);
	if ((step == 1 || has(generator, WITH_CONTROL)) && chance(generator, 70)) {
		loop = make_for(generator, from, disguised(generator, limit));
		loop->variable->name = "top"; /* a name of the pool might hide the array */
		add_child(loop, step == 1 ? NULL : make_number(generator, step));
	} else {
		ModelVariable *index = new_index(generator, type->size);

		start = declare(generator, index, from);
		ModelNode *to = disguised(generator, limit);
		loop = make_built_in(
		    generator, "while",
		    make_operator(generator, step < 0 ? ">" : "<", make_name(generator, index), to),
		    NULL);
	}
	ModelVariable *index = LAST(generator->visible);
	for (unsigned parts = 1 + pick(generator, 3); parts--;)
		add_child(body, random_visit(generator, array, index));
	if (chance(generator, 25))
		add_child(body,
		          LAST(with_body(generator, make_sequence(generator, NULL, NULL), depth)
		                   ->children));
	add_child(body, start ? make_step(generator, index, step) : NULL);
	add_child(loop, body);
	generator->visible.count--;
	return make_sequence(generator, start, loop);
}

static ModelNode *random_operand(ModelGenerator *generator, const ModelNode *declarations,
                                 unsigned count)
{
	if (chance(generator, 30))
		return random_value(generator, 0);
	return make_name(generator, model_child(declarations, pick(generator, count))->variable);
}

/* A few wide variables that are worked into each other in nested loops, as in a hash. */
ModelNode *random_arithmetic_loops(ModelGenerator *generator)
{
	static const char *const names[] = {"w", "x", "y", "z"};
	size_t outer = generator->visible.count;
	ModelNode *all = make_sequence(generator, NULL, NULL), *body = all;
	const ModelType *usual = random_wide_type(generator);
	unsigned count = 2 + pick(generator, 3);

	for (unsigned i = 0; i < count; i++) {
		ModelVariable *variable =
		    new_variable(generator, MODEL_VARIABLE,
		                 chance(generator, 75) ? usual : random_wide_type(generator));
		ModelNode *seed = make_with(generator, random_place(generator, 0), "-", i);

		variable->name = names[i];
		add_child(all,
		          declare(generator, variable,
		                  make_with(generator, seed, "*", pick(generator, UINT32_MAX))));
	}
	for (unsigned loops = 1 + pick(generator, 2); loops--;) {
		ModelNode *limit = disguised(generator, 2 + pick(generator, 3));
		ModelNode *loop = make_for(generator, make_number(generator, 0), limit);

		add_child(body, loop);
		body = make_sequence(generator, NULL, NULL);
		add_child(loop, body);
		for (unsigned changes = 1 + pick(generator, 3); changes--;) {
			ModelVariable *changed = model_child(all, pick(generator, count))->variable;
			ModelNode *value = random_operand(generator, all, count);

			while (chance(generator, 55))
				value = random_operation(generator, value,
				                         random_operand(generator, all, count));
			add_child(body,
			          random_change(generator, make_name(generator, changed), value));
		}
	}
	for (unsigned i = 0; i < count; i++)
		add_child(all, make_built_in(generator, "print",
		                             make_name(generator, model_child(all, i)->variable),
		                             make_string(generator, " ")));
	generator->visible.count = outer;
	return all;
}
