/* Arithmetic, storing and input, as bf-structured(5) defines them. */
#include "tests/support/structured/evaluation.h"

enum { END_OF_INPUT = -1 };

int64_t model_wrap(int64_t value, ModelType type)
{
	int64_t modulus = INT64_C(1) << type.bits, low = value & (modulus - 1);

	return type.is_signed && low >= modulus / 2 ? low - modulus : low;
}

static int64_t floor_divide(int64_t a, int64_t b)
{
	return b ? a / b - (a % b && (a < 0) != (b < 0)) : 0;
}

int64_t model_apply(const char *sign, int64_t a, int64_t b)
{
	int64_t count = b < 0 ? 0 : b > 62 ? 62 : b;

	switch (sign[0]) {
	case '+':
		return (int64_t)((uint64_t)a + (uint64_t)b);
	case '-':
		return (int64_t)((uint64_t)a - (uint64_t)b);
	case '*':
		return (int64_t)((uint64_t)a * (uint64_t)b);
	case '/':
		return floor_divide(a, b);
	case '%':
		return a - floor_divide(a, b) * b;
	case '&':
		return a & b;
	case '|':
		return a | b;
	case '^':
		return a ^ b;
	case '<':
		return sign[1] == '<' ? (int64_t)((uint64_t)a << count) : sign[1] ? a <= b : a < b;
	case '>':
		return sign[1] == '>' ? floor_divide(a, INT64_C(1) << count)
		       : sign[1]      ? a >= b
		                      : a > b;
	default:
		return (a == b) == (sign[0] == '=');
	}
}

void model_store(const Evaluation *run, ModelPlace place, int64_t value)
{
	if (run->state == RUNNING)
		*place.item = model_wrap(value, place.type);
}

void model_append_byte(ModelStorage *text, int64_t byte)
{
	if (text->length < text->variable->columns)
		text->items[text->length++] = byte;
}

static int next_byte(Evaluation *run)
{
	const Buffer *input = &run->program->input;

	if (run->state != RUNNING || run->input_read == input->count)
		return END_OF_INPUT;
	return (unsigned char)input->items[run->input_read++];
}

bool model_read_number(Evaluation *run, ModelPlace place)
{
	int byte, before = 0;
	uint64_t number = 0;

	while ((byte = next_byte(run)) != END_OF_INPUT && (byte < '0' || byte > '9'))
		before = byte;
	bool found = byte != END_OF_INPUT;
	for (; byte >= '0' && byte <= '9'; byte = next_byte(run))
		number = number * 10 + (uint64_t)(byte - '0');
	model_store(run, place,
	            (int64_t)(before == '-' && place.type.is_signed ? 0 - number : number));
	return found;
}

bool model_read_byte(Evaluation *run, ModelPlace place)
{
	int byte = next_byte(run);

	model_store(run, place, byte == END_OF_INPUT ? 0 : byte);
	return byte != END_OF_INPUT;
}

bool model_read_line(Evaluation *run, ModelStorage *text)
{
	int first = next_byte(run);

	text->length = 0;
	for (int byte = first; byte != END_OF_INPUT && byte != '\n'; byte = next_byte(run))
		if (byte != '\r')
			model_append_byte(text, byte);
	return first != END_OF_INPUT;
}
