/* Random places: a variable in view, and a way down through its items and fields. */
#include "tests/support/structured/generate/generator.h"

static bool is_row(const ModelType *type, const ModelType *around)
{
	return around && around->shape == MODEL_ARRAY && type->shape == MODEL_ARRAY;
}

static bool suits(const ModelType *type, bool is_loose, const Wanted *wanted)
{
	if (wanted->equals)
		return type_equals(type, wanted->equals) &&
		       (!is_loose || type->shape == MODEL_RECORD);
	if (wanted->resembles)
		return type_resembles(type, wanted->resembles);
	return wanted->shapes & SHAPE(type->shape);
}

static unsigned part_count(const ModelType *type)
{
	return type->shape == MODEL_RECORD ? type->size : type->shape != MODEL_INTEGER;
}

/* Whether a type suits, or has a part that does. One row of two dimensions is no place. */
static bool holds(const ModelType *type, const ModelType *around, bool is_loose,
                  const Wanted *wanted)
{
	for (unsigned i = 0; i < part_count(type); i++)
		if (holds(type->parts[i], type, is_loose && type->shape != MODEL_RECORD, wanted))
			return true;
	return !is_row(type, around) && suits(type, is_loose, wanted);
}

static ModelNode *index_into(ModelGenerator *generator, ModelNode *whole, bool is_fixed,
                             unsigned depth)
{
	const ModelType *type = whole->type;
	ModelVariable *counter = pick_variable(generator, MODEL_COUNTER);

	if (counter && counter->walks && counter->walks == whole->variable)
		return make_name(generator, counter);
	if (whole->is_loose || type->shape == MODEL_TEXT) {
		ModelNode *value = is_fixed ? make_number(generator, pick(generator, 9))
		                            : random_value(generator, depth);

		/* The second index of a loose array has a known range, and its row no length. */
		if (whole->form == MODEL_ITEM && type->shape == MODEL_ARRAY)
			return make_with(generator, value, "%", type->size);
		return make_operator(generator, "%", value, make_length(generator, whole));
	}

	bool is_busy = type->busy.count && chance(generator, 85);
	unsigned limit = is_busy ? type->busy.count : type->size;
	ModelNode *index = is_fixed ? make_number(generator, pick(generator, limit))
	                            : random_below_value(generator, limit, depth);
	if (is_busy && type->busy.step > 1)
		index = make_with(generator, index, "*", type->busy.step);
	return is_busy && type->busy.first ? make_with(generator, index, "+", type->busy.first)
	                                   : index;
}

static ModelNode *descend(ModelGenerator *generator, ModelNode *place, const Wanted *wanted,
                          unsigned depth)
{
	for (const ModelType *around = NULL;;) {
		const ModelType *type = place->type;
		bool may_stop = !is_row(type, around) && suits(type, place->is_loose, wanted);
		unsigned chosen = 0, seen = 0;

		for (unsigned i = 0; i < part_count(type); i++)
			if (holds(type->parts[i], type, place->is_loose, wanted) &&
			    !pick(generator, ++seen))
				chosen = i;
		if (!seen || (may_stop && chance(generator, 60)))
			return place;
		place = type->shape == MODEL_RECORD
		            ? make_field(generator, place, chosen)
		            : make_item(generator, place,
		                        index_into(generator, place, wanted->is_fixed, depth));
		around = type;
	}
}

/* How likely a variable is to be chosen. A byte of a text is rare, since many texts are empty. */
static unsigned weight_of(const ModelVariable *variable, const Wanted *wanted, unsigned depth)
{
	bool is_own = variable->kind == MODEL_VARIABLE;
	const ModelType *type = variable->type;

	if ((!is_own && variable->kind != MODEL_REFERENCE &&
	     variable->kind != MODEL_PLACE_PARAMETER) ||
	    (wanted->is_stored_to && variable->is_read_only) || !holds(type, NULL, !is_own, wanted))
		return 0;
	if (suits(type, !is_own, wanted))
		return variable->is_global ? 4 : 12;
	if (!depth && !wanted->is_fixed)
		return 0;
	return type->shape == MODEL_TEXT ? 1 : variable->is_global ? 6 : 12;
}

/* At depth 0, only whole variables are taken, unless the indexes are fixed. */
ModelNode *find_place(ModelGenerator *generator, Wanted wanted, unsigned depth)
{
	ModelVariable *chosen = NULL;
	unsigned weights = 0;

	for (size_t i = 0; i < generator->visible.count; i++) {
		unsigned weight = weight_of(generator->visible.items[i], &wanted, depth);

		if (weight && !is_hidden(generator, i) &&
		    pick(generator, weights += weight) < weight)
			chosen = generator->visible.items[i];
	}
	if (!chosen)
		return NULL;
	if (!depth && !wanted.is_fixed)
		return make_name(generator, chosen);
	return descend(generator, make_name(generator, chosen), &wanted, depth ? depth - 1 : 0);
}

ModelNode *random_place(ModelGenerator *generator, unsigned depth)
{
	return find_place(generator, (Wanted){SHAPE(MODEL_INTEGER), .is_stored_to = true}, depth);
}

ModelNode *random_part(ModelGenerator *generator, ModelNode *place)
{
	while (place->type->shape == MODEL_RECORD || place->type->shape == MODEL_ARRAY)
		place = place->type->shape == MODEL_RECORD
		            ? make_field(generator, place, pick(generator, place->type->size))
		            : make_item(generator, place, index_into(generator, place, false, 0));
	return place;
}
