/* Random types, and which of them may stand for which. */
#include <stdio.h>

#include "tests/support/structured/generate/generator.h"

#define INTEGER_TYPE(word, width, sign)                            \
	{                                                          \
		MODEL_INTEGER, 1, word, width, .is_signed = (sign) \
	}

const ModelType model_u8 = INTEGER_TYPE("u8", 8, false), model_i64 = INTEGER_TYPE("i64", 64, true);
const ModelType model_literal = {MODEL_TEXT, 65, "text", .size = 64, .parts = {&model_u8}};

static const ModelType integer_types[] = {
    INTEGER_TYPE("u8", 8, false),   INTEGER_TYPE("i8", 8, true),    INTEGER_TYPE("u16", 16, false),
    INTEGER_TYPE("i16", 16, true),  INTEGER_TYPE("u32", 32, false), INTEGER_TYPE("i32", 32, true),
    INTEGER_TYPE("u64", 64, false), INTEGER_TYPE("i64", 64, true)};

const ModelType *random_integer_type(ModelGenerator *generator)
{
	unsigned choice = pick(generator, has(generator, WITH_64_BITS) ? 8 : 6);

	return &integer_types[generator->types >> choice & 1 ? choice : 0];
}

const ModelType *random_wide_type(ModelGenerator *generator)
{
	unsigned first = chance(generator, 20) ? 2 : 4;

	return &integer_types[first +
	                      pick(generator, (has(generator, WITH_64_BITS) ? 8 : 6) - first)];
}

static ModelType *new_type(ModelGenerator *generator, ModelType type)
{
	ModelType *copy = ARENA_NEW(&generator->program->arena, ModelType);

	*copy = type;
	return copy;
}

const ModelType *text_type(ModelGenerator *generator, unsigned size)
{
	return new_type(generator, (ModelType){MODEL_TEXT, size + 1, "text", .size = size,
	                                       .parts = {&model_u8}});
}

/* Arrays of one length mostly have the same busy items, as those that share an index would. */
const ModelType *array_type(ModelGenerator *generator, const ModelType *item, unsigned size)
{
	ModelType *type =
	    new_type(generator, (ModelType){MODEL_ARRAY, size * item->slots, item->name,
	                                    .size = size, .parts = {item}});

	if (generator->large && generator->large->size == size) {
		type->busy = generator->large->busy;
	} else if (size > SMALL_SIZE) {
		unsigned count = 3 + pick(generator, 14);
		unsigned step = chance(generator, 40) ? 1 : 1 + pick(generator, size / count);
		unsigned slack = size - 1 - step * (count - 1);
		unsigned firsts[] = {0, slack, pick(generator, slack + 1), MIN(slack, 254)};

		type->busy.first = firsts[pick(generator, COUNT_OF(firsts))];
		type->busy.step = step;
		type->busy.count = count;
	}
	return type;
}

static unsigned small_size(ModelGenerator *generator)
{
	return 1 + pick(generator, chance(generator, 80) ? 7 : SMALL_SIZE);
}

const ModelType *random_text_type(ModelGenerator *generator)
{
	bool is_long = has(generator, WITH_TABLES) && chance(generator, 8);

	return text_type(generator, is_long ? 254 + pick(generator, 50) : small_size(generator));
}

const ModelType *random_record_type(ModelGenerator *generator)
{
	size_t count = generator->program->records.count;

	return count ? generator->program->records.items[pick(generator, count)] : NULL;
}

static const ModelType *random_item_type(ModelGenerator *generator, unsigned most_slots)
{
	const ModelType *item = chance(generator, 35) ? random_record_type(generator) : NULL;

	if (!item && has(generator, WITH_TABLES) && chance(generator, 30))
		item = text_type(generator, 1 + pick(generator, 6));
	return item && item->slots <= most_slots ? item : random_integer_type(generator);
}

const ModelType *random_whole_type(ModelGenerator *generator)
{
	const ModelType *type = chance(generator, 25) ? random_record_type(generator) : NULL;

	if (type)
		return type;
	if (chance(generator, 30))
		return random_text_type(generator);
	type = random_item_type(generator, 20);
	if (type->shape == MODEL_INTEGER && chance(generator, 75))
		return array_type(generator, type, small_size(generator));
	type = array_type(generator, type, 1 + pick(generator, 5));
	if (type->parts[0]->shape == MODEL_TEXT || chance(generator, type->parts[0]->bits ? 0 : 85))
		return type;
	return array_type(generator, type, 1 + pick(generator, 4));
}

const ModelType *random_large_type(ModelGenerator *generator)
{
	static const unsigned edges[] = {64, 100, 255, 256, 257, 272, 512, 1000, 1024, 4096, 4097};
	unsigned size = chance(generator, 40)
	                    ? edges[pick(generator, COUNT_OF(edges))]
	                    : 41 + pick(generator, chance(generator, 75) ? 600 : 3000);

	if (generator->large && chance(generator, 60))
		size = generator->large->size;
	const ModelType *item = random_item_type(generator, 6000 / size);
	if (item->shape == MODEL_INTEGER && size < 600 && chance(generator, 12))
		item = array_type(generator, item, 2 + pick(generator, 6));
	return generator->large = array_type(generator, item, size);
}

void add_record(ModelGenerator *generator)
{
	char *name = arena_allocate(&generator->program->arena, 32);
	ModelType *record = new_type(generator, (ModelType){MODEL_RECORD, .name = name});

	snprintf(name, 32, "record%zu", generator->program->records.count);
	for (unsigned count = 1 + pick(generator, MODEL_MAX_FIELDS); count--;) {
		const ModelType *field =
		    chance(generator, 40) ? random_whole_type(generator) : NULL;

		if (!field || field->slots > 16)
			field = random_integer_type(generator);
		record->parts[record->size++] = field;
		record->slots += field->slots;
	}
	PUSH(generator->program->records, record);
}

/* A body can use either in the same ways: only the first size differs, and no number is wider. */
bool type_resembles(const ModelType *type, const ModelType *nominal)
{
	if (type->shape != nominal->shape)
		return false;
	if (type->shape == MODEL_ARRAY)
		return type_resembles(type->parts[0], nominal->parts[0]) &&
		       (type->parts[0]->shape != MODEL_ARRAY ||
		        type->parts[0]->size == nominal->parts[0]->size);
	return type->shape == MODEL_RECORD ? type == nominal : type->bits <= nominal->bits;
}

bool type_equals(const ModelType *one, const ModelType *other)
{
	return one->shape == other->shape && !strcmp(one->name, other->name) &&
	       one->size == other->size &&
	       (one->shape != MODEL_ARRAY || type_equals(one->parts[0], other->parts[0]));
}
