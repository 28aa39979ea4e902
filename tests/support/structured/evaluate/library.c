/* The meaning of the standard library's entries, as bf-std(7) gives it. */
#include <ctype.h>

#include "tests/support/structured/evaluate/evaluation.h"

static Integer apply(Integer a, const char *sign, int64_t b)
{
	return model_apply(sign, a, integer_of(b));
}

static Integer absolute(Integer a)
{
	return integer_is_negative(a) ? apply(a, "*", -1) : a;
}

static Integer gcd(Integer a, Integer b)
{
	return integer_is_zero(b) ? a : gcd(b, model_apply("%", a, b));
}

static Integer power(Integer base, int64_t count)
{
	uint64_t size = 1;

	for (int64_t i = 0; i < count; i++)
		size *= absolute(base).low;
	return apply(integer_of_unsigned(size), "*",
	             integer_is_negative(base) && count % 2 > 0 ? -1 : 1);
}

static Integer square_root(Integer square)
{
	Integer root = integer_of(0);

	for (int bit = 63; bit >= 0; bit--) {
		Integer trial = integer_add(root, apply(integer_of(1), "<<", bit));

		root = integer_less(square, integer_multiply(trial, trial)) ? root : trial;
	}
	return root;
}

static Integer of_numbers(const ModelNode *node, Integer a, Integer b, Integer c)
{
	int byte = integer_up_to(a, INT8_MAX) ? (int)a.low : 0;

	if (model_is(node, "min") || model_is(node, "max"))
		return integer_less(a, b) == model_is(node, "min") ? a : b;
	if (model_is(node, "abs") || model_is(node, "gcd"))
		return gcd(absolute(a), absolute(b));
	if (model_is(node, "power"))
		return power(a, integer_clamp(b));
	if (model_is(node, "isqrt"))
		return square_root(a);
	if (model_is(node, "fixed_divide"))
		return model_apply("/", model_apply("<<", a, c), b);
	if (node->word[0] == 't')
		return apply(a, "+",
		             (model_is(node, "to_upper") ? toupper(byte) : tolower(byte)) - byte);
	return integer_of(model_is(node, "is_digit")    ? isdigit(byte) != 0
	                  : model_is(node, "is_letter") ? isalpha(byte) != 0
	                                                : isspace(byte) != 0);
}

static void print_padded(Evaluation *run, Integer number, int64_t width, uint64_t fill)
{
	bool has_sign_first = integer_is_negative(number) && (fill & UINT8_MAX) == '0';

	if (has_sign_first)
		model_put(run, '-');
	for (int64_t used = (int64_t)strlen(integer_digits(number).text); used < width; used++)
		model_put(run, fill);
	model_print(run, (ModelValue){.number = has_sign_first ? absolute(number) : number});
}

static void print_fixed(Evaluation *run, Integer number, int64_t bits, int64_t places)
{
	Integer size = absolute(number);

	if (integer_is_negative(number))
		model_put(run, '-');
	model_print(run, (ModelValue){.number = apply(size, ">>", bits)});
	for (int64_t i = 0; i < places; i++) {
		if (!i)
			model_put(run, '.');
		size = apply(size, "*", 10);
		model_put(run, '0' + apply(apply(size, ">>", bits), "%", 10).low);
	}
}

static uint64_t byte_at(ModelPlace text, int64_t index)
{
	assert(text.slots);
	return index < model_length(text) ? text.slots[1 + index].low : UINT64_MAX;
}

static Integer to_number(ModelPlace text)
{
	static const ModelType i32 = {.bits = 32, .is_signed = true};
	bool negates = byte_at(text, 0) == '-';
	uint64_t number = 0;

	for (int64_t i = negates; byte_at(text, i) - '0' < 10; i++)
		number = number * 10 + byte_at(text, i) - '0';
	return model_wrap(integer_of_unsigned(negates ? 0 - number : number), &i32);
}

static int64_t find(ModelPlace text, ModelPlace part)
{
	for (int64_t start = 0; start <= model_length(text); start++) {
		int64_t same = 0;

		while (same < model_length(part) &&
		       byte_at(part, same) == byte_at(text, start + same))
			same++;
		if (same == model_length(part))
			return start;
	}
	return -1;
}

static void swap(Evaluation *run, ModelPlace one, ModelPlace other)
{
	ModelValue held = model_load(run, one);

	model_store(run, one, model_load(run, other));
	model_store(run, other, held);
}

static void sort(Evaluation *run, ModelPlace array, int64_t count)
{
	for (int64_t i = 0; i < MIN(count, model_length(array)); i++)
		for (int64_t j = 0; j < i && run->cost <= run->program->budget; j++) {
			ModelPlace early = model_part(run, array, j),
			           late = model_part(run, array, i);
			ModelValue first = model_load(run, early);

			if (model_compare(first, model_load(run, late)) > 0)
				swap(run, early, late);
		}
	model_require(run, run->cost <= run->program->budget);
}

static void perform(Evaluation *run, const ModelNode *node, const ModelValue *operands)
{
	ModelPlace place = operands[0].whole;
	int64_t second = integer_clamp(operands[1].number),
	        third = integer_clamp(operands[2].number);

	if (model_is(node, "swap")) {
		swap(run, place, operands[1].whole);
	} else if (model_is(node, "print_hex")) {
		while (second-- > 0)
			model_put(run, (uint64_t) "0123456789abcdef"
			                   [apply(operands[0].number, ">>", 4 * second).low % 16]);
	} else if (model_is(node, "print_padded")) {
		print_padded(run, operands[0].number, second, operands[2].number.low);
	} else if (model_is(node, "print_fixed")) {
		print_fixed(run, operands[0].number, second, third);
	} else if (model_is(node, "append_number")) {
		Digits digits = integer_digits(operands[1].number);

		for (const char *digit = digits.text; *digit; digit++)
			model_append_byte(run, place, (uint64_t)*digit);
	} else if (model_is(node, "slice")) {
		ModelPlace from = model_load(run, operands[1].whole).whole;

		model_set_length(run, place, 0);
		for (; third < MIN(integer_clamp(operands[3].number), model_length(from)); third++)
			model_append_byte(run, place, byte_at(from, third));
	} else if (model_is(node, "fill")) {
		for (int64_t i = 0; i < model_length(place); i++)
			model_store(run, model_part(run, place, i), operands[1]);
	} else {
		sort(run, place, second);
	}
}

/* Texts, arrays and what `swap` takes are passed by reference, but for the value of `fill`. */
Integer model_library(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	ModelValue operands[MODEL_MAX_PARAMETERS] = {0};

	for (size_t i = 0; i < node->children.count; i++) {
		ModelNode *operand = model_child(node, i);

		if (model_is(node, "swap") ||
		    (model_is_whole(operand) && !(i && model_is(node, "fill"))))
			operands[i].whole = model_place(run, operand, frame);
		else
			operands[i] = model_value(run, operand, frame);
		run->cost += 20 + 8 * (uint64_t)integer_bits(operands[i].number);
	}
	if (run->state != RUNNING)
		return integer_of(0);
	if (model_is(node, "to_number"))
		return to_number(operands[0].whole);
	if (model_is(node, "find"))
		return integer_of(find(operands[0].whole, operands[1].whole));
	if (node->bits)
		return of_numbers(node, operands[0].number, operands[1].number, operands[2].number);
	perform(run, node, operands);
	return integer_of(0);
}
