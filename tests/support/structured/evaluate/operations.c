/* Arithmetic, storing, input and output, as bf-structured(5) defines them. */
#include "tests/support/structured/evaluate/evaluation.h"

enum { END_OF_INPUT = -1 };

void model_require(Evaluation *run, bool is_defined)
{
	if (run->state == RUNNING && !is_defined)
		run->state = REJECTED;
}

Integer model_wrap(Integer value, const ModelType *type)
{
	uint64_t mask = UINT64_MAX >> (64 - type->bits), low = value.low & mask;

	return type->is_signed && low > mask / 2 ? integer_not(integer_of_unsigned(mask - low))
	                                         : integer_of_unsigned(low);
}

Integer model_apply(const char *sign, Integer a, Integer b)
{
	int count = (int)MAX(0, MIN(integer_clamp(b), INTEGER_BITS - 1));
	Integer remainder;

	switch (sign[0]) {
	case '+':
		return integer_add(a, b);
	case '-':
		return integer_subtract(a, b);
	case '*':
		return integer_multiply(a, b);
	case '/':
		return integer_divide(a, b, &remainder);
	case '%':
		integer_divide(a, b, &remainder);
		return remainder;
	case '&':
		return integer_and(a, b);
	case '|':
		return integer_or(a, b);
	case '^':
		return integer_xor(a, b);
	case '<':
		return sign[1] == '<'
		           ? integer_shift(a, count)
		           : integer_of(sign[1] ? !integer_less(b, a) : integer_less(a, b));
	case '>':
		return sign[1] == '>'
		           ? integer_shift(a, -count)
		           : integer_of(sign[1] ? !integer_less(a, b) : integer_less(b, a));
	default:
		return integer_of(integer_equal(a, b) == (sign[0] == '='));
	}
}

ModelPlace model_new_place(Evaluation *run, const ModelType *type)
{
	run->cost += type->slots / 8;
	return (ModelPlace){arena_allocate(&run->arena, type->slots * sizeof(Integer)), type, NULL};
}

int64_t model_length(ModelPlace whole)
{
	return whole.type->shape == MODEL_TEXT ? (int64_t)whole.slots[0].low : whole.type->size;
}

ModelPlace model_part(Evaluation *run, ModelPlace whole, int64_t index)
{
	const ModelType *type = whole.type;

	model_require(run, index >= 0 && index < model_length(whole));
	index = run->state == RUNNING || type->shape == MODEL_RECORD ? index : 0;
	if (type->shape == MODEL_TEXT)
		return (ModelPlace){whole.slots + 1 + index, &model_u8, whole.slots};
	if (type->shape == MODEL_ARRAY) {
		run->cost += (uint64_t)index * type->parts[0]->slots / 32;
		return (ModelPlace){whole.slots + index * type->parts[0]->slots, type->parts[0],
		                    NULL};
	}
	for (int64_t i = 0; i < index; i++)
		whole.slots += type->parts[i]->slots;
	return (ModelPlace){whole.slots, type->parts[index], NULL};
}

static void use(Evaluation *run, ModelPlace place)
{
	if (place.text_length)
		model_require(run,
		              place.slots - place.text_length <= (int64_t)place.text_length->low);
	run->cost += place.type->slots + place.type->bits / 16;
}

ModelValue model_load(Evaluation *run, ModelPlace place)
{
	use(run, place);
	if (place.type->shape == MODEL_INTEGER)
		return (ModelValue){.number = *place.slots};

	ModelValue copy = {.whole = model_new_place(run, place.type)};
	memcpy(copy.whole.slots, place.slots, place.type->slots * sizeof(Integer));
	return copy;
}

void model_store(Evaluation *run, ModelPlace place, ModelValue value)
{
	use(run, place);
	if (run->state != RUNNING)
		return;
	assert(place.type->shape == MODEL_INTEGER || value.whole.type);
	if (place.type->shape == MODEL_INTEGER) {
		*place.slots = model_wrap(value.number, place.type);
	} else if (place.type->shape == MODEL_TEXT) {
		model_set_length(run, place, 0);
		for (int64_t i = 0; i < model_length(value.whole); i++)
			model_append_byte(run, place, value.whole.slots[1 + i].low);
	} else if (value.whole.type->shape == MODEL_TEXT) {
		memcpy(place.slots, value.whole.slots + 1,
		       (size_t)model_length(value.whole) * sizeof(Integer));
	} else {
		memcpy(place.slots, value.whole.slots, place.type->slots * sizeof(Integer));
	}
}

void model_store_number(Evaluation *run, ModelPlace place, Integer number)
{
	model_store(run, place, (ModelValue){.number = number});
}

void model_set_length(Evaluation *run, ModelPlace text, int64_t length)
{
	if (run->state == RUNNING && length < model_length(text))
		text.slots[0] = integer_of(MAX(length, 0));
	for (int64_t i = model_length(text); i < MIN(length, text.type->size); i++)
		model_append_byte(run, text, 0);
}

void model_append_byte(Evaluation *run, ModelPlace text, uint64_t byte)
{
	run->cost += 1 + text.slots[0].low / 32;
	if (run->state == RUNNING && model_length(text) < text.type->size)
		text.slots[++text.slots[0].low] = integer_of_unsigned(byte & UINT8_MAX);
}

int model_compare(ModelValue one, ModelValue other)
{
	if (!one.whole.type)
		return integer_less(other.number, one.number) -
		       integer_less(one.number, other.number);

	int64_t length = model_length(one.whole), other_length = model_length(other.whole);
	for (int64_t i = 1; i <= MIN(length, other_length); i++)
		if (one.whole.slots[i].low != other.whole.slots[i].low)
			return one.whole.slots[i].low < other.whole.slots[i].low ? -1 : 1;
	return (int)(length - other_length);
}

void model_put(Evaluation *run, uint64_t byte)
{
	if (run->state == RUNNING)
		buffer_put(run->output, (char)(byte & UINT8_MAX));
}

void model_print(Evaluation *run, ModelValue value)
{
	if (run->state != RUNNING)
		return;
	if (!value.whole.type)
		buffer_puts(run->output, integer_digits(value.number).text);
	for (int64_t i = 0; value.whole.type && i < model_length(value.whole); i++)
		model_put(run, value.whole.slots[1 + i].low);
	run->cost += (uint64_t)integer_bits(value.number);
}

static int next_byte(Evaluation *run)
{
	const Buffer *input = &run->program->input;

	if (run->state != RUNNING || run->input_read == input->count)
		return END_OF_INPUT;
	return (unsigned char)input->items[run->input_read++];
}

static bool read_number(Evaluation *run, ModelPlace place)
{
	int byte, before = 0;
	uint64_t number = 0;

	while ((byte = next_byte(run)) != END_OF_INPUT && (byte < '0' || byte > '9'))
		before = byte;
	bool found = byte != END_OF_INPUT;
	for (; byte >= '0' && byte <= '9'; byte = next_byte(run))
		number = number * 10 + (uint64_t)(byte - '0');
	model_store_number(
	    run, place,
	    integer_of_unsigned(before == '-' && place.type->is_signed ? 0 - number : number));
	return found;
}

bool model_read(Evaluation *run, const char *word, ModelPlace place)
{
	if (!strcmp(word, "read_number"))
		return read_number(run, place);

	int first = next_byte(run);
	if (!strcmp(word, "read_line")) {
		model_set_length(run, place, 0);
		for (int byte = first; byte != END_OF_INPUT && byte != '\n'; byte = next_byte(run))
			if (byte != '\r')
				model_append_byte(run, place, (uint64_t)byte);
	} else {
		model_require(run, first != END_OF_INPUT || !strcmp(word, "read_byte"));
		model_store_number(run, place, integer_of(first == END_OF_INPUT ? 0 : first));
	}
	return first != END_OF_INPUT;
}
