/*
 * usage: codegen-arithmetic LEFT RIGHT PAIRS bytes|bits
 * Writes case.b, case.in and case.out: a program that applies every operation to numbers of two
 * types, operands for it, and what C says that it must print. A type is u8, i16 and so on, and
 * RIGHT may be "constants". With PAIRS 0, the operands are every pair of bytes; otherwise they are
 * seeded, and half of them lie at edges.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "cmd/bf-gen/schedule.h"
#include "common/base/random.h"

static const int64_t constants[] = {0,   1,   2,   3,    7,     10,    16, 0x3c, 100,  0xa5,
                                    255, 256, 257, 1000, 65535, 65536, -1, -3,   -128, -1000};

typedef struct {
	NumberType left, right; /* 0 bytes on the right for constants */
	ModuleBuilder *builder;
	Buffer input, expected;
} OperandCase;

static int64_t floored(int64_t a, int64_t b)
{
	return b ? a / b - (a % b && (a < 0) != (b < 0)) : 0;
}

static uint64_t shifted_right(int64_t a, int64_t count)
{
	return (uint64_t)floored(a, INT64_C(1) << (count > 62 ? 62 : count < 0 ? 0 : count));
}

/* The low 64 bits of the exact result. */
static uint64_t result_of(Operation operation, int64_t a, int64_t b)
{
	const uint64_t x = (uint64_t)a, y = (uint64_t)b;
	const uint64_t results[] = {
	    [ADD_TO] = x + y,
	    [SUBTRACT_FROM] = x - y,
	    [MULTIPLY_BY] = x * y,
	    [DIVIDE_BY] = (uint64_t)floored(a, b),
	    [REMAINDER_BY] = (uint64_t)(a - floored(a, b) * b),
	    [BITS_AND] = x & y,
	    [BITS_OR] = x | y,
	    [BITS_XOR] = x ^ y,
	    [SHIFT_LEFT] = b > 63 ? 0 : x << (b < 0 ? 0 : b),
	    [SHIFT_RIGHT] = shifted_right(a, b),
	    [IS_EQUAL] = a == b,
	    [IS_UNEQUAL] = a != b,
	    [IS_LESS] = (a < b),
	    [IS_AT_LEAST] = a >= b,
	    [IS_GREATER] = (a > b),
	    [IS_AT_MOST] = a <= b,
	};

	return results[operation];
}

/* As many as show the whole result and its sign; of a left shift, whatever fits. */
static unsigned bytes_shown(const OperandCase *trial, Operation operation)
{
	unsigned left = trial->left.bytes, right = trial->right.bytes ? trial->right.bytes : 3;

	if (operation >= IS_EQUAL)
		return 1;
	return operation == MULTIPLY_BY ? left + right : 1 + (left > right ? left : right);
}

static Operand constant(OperandCase *trial, int64_t value)
{
	return gen_constant(trial->builder, integer_of(value));
}

static Operand read_raw_byte(OperandCase *trial)
{
	Operand byte = gen_number(trial->builder, (NumberType){1, false});

	gen_raw(trial->builder, &byte, 1, ",", 1);
	return byte;
}

static Operand read_operand(OperandCase *trial, NumberType type)
{
	Operand sum = 0;

	for (unsigned i = 0; i < type.bytes; i++)
		sum = gen_operation(
		    trial->builder, ADD_TO, sum,
		    gen_operation(trial->builder, SHIFT_LEFT, read_raw_byte(trial), 8 * i));
	return gen_wrapped(trial->builder, type, sum);
}

static void build_results(OperandCase *trial, Operand a, Operand b)
{
	for (Operation operation = ADD_TO; operation <= IS_AT_MOST; operation++) {
		unsigned bytes = bytes_shown(trial, operation);
		Operand result = gen_wrapped(trial->builder, (NumberType){(uint8_t)bytes, false},
		                             gen_operation(trial->builder, operation, a, b));

		for (unsigned i = 0; i < bytes; i++)
			gen_print_byte(trial->builder,
			               gen_operation(trial->builder, SHIFT_RIGHT, result, 8 * i));
	}
}

static void build_program(OperandCase *trial, Output *output, Goal goal)
{
	trial->builder = gen_start(output, (CodegenOptions){.checked = false});
	gen_loop(trial->builder);
	gen_while(trial->builder, read_raw_byte(trial));
	Operand a = read_operand(trial, trial->left);
	if (trial->right.bytes)
		build_results(trial, a, read_operand(trial, trial->right));
	else
		gen_print_number(trial->builder, a);
	for (size_t i = 0; !trial->right.bytes && i < COUNT_OF(constants); i++)
		build_results(trial, a, constant(trial, constants[i]));
	gen_end(trial->builder);
	gen_finish(trial->builder, &(PassChoice){.goal = goal});
}

static void put_bytes(Buffer *buffer, uint64_t value, unsigned bytes)
{
	for (unsigned i = 0; i < bytes; i++)
		buffer_put(buffer, (char)(value >> 8 * i));
}

static void expect_results(OperandCase *trial, int64_t a, int64_t b)
{
	for (Operation operation = ADD_TO; operation <= IS_AT_MOST; operation++)
		put_bytes(&trial->expected, result_of(operation, a, b),
		          bytes_shown(trial, operation));
}

static int64_t give(OperandCase *trial, uint64_t bits, NumberType type)
{
	int64_t span = INT64_C(1) << 8 * type.bytes, value = (int64_t)(bits % (uint64_t)span);

	put_bytes(&trial->input, bits, type.bytes);
	return type.is_signed && value >= span / 2 ? value - span : value;
}

static void add_pair(OperandCase *trial, uint64_t left, uint64_t right)
{
	buffer_put(&trial->input, 1);
	int64_t a = give(trial, left, trial->left);
	if (trial->right.bytes)
		expect_results(trial, a, give(trial, right, trial->right));
	else
		buffer_printf(&trial->expected, "%" PRId64, a);
	for (size_t i = 0; !trial->right.bytes && i < COUNT_OF(constants); i++)
		expect_results(trial, a, constants[i]);
}

/* An edge is within 1 of a power of two, or of its opposite. */
static uint64_t any_operand(Random *random, NumberType type)
{
	uint64_t power = UINT64_C(1) << random_below(random, 8U * type.bytes + 1);
	uint64_t size = random_chance(random, 50) ? power - 1 + random_below(random, 3)
	                                          : random_below(random, UINT32_MAX) % power;

	return random_chance(random, 30) ? 0 - size : size;
}

static NumberType type_named(const char *name)
{
	return (NumberType){(uint8_t)(strtoul(name + 1, NULL, 10) / 8), name[0] == 'i'};
}

static bool save(const char *path, Buffer bytes)
{
	FILE *file = fopen(path, "wb");

	return file && fwrite(bytes.items, 1, bytes.count, file) == bytes.count &&
	       fclose(file) == 0;
}

int main(int argc, char **argv)
{
	if (argc != 5)
		return 2;
	OperandCase trial = {type_named(argv[1]), .right = type_named(argv[2])};
	unsigned long pairs = strtoul(argv[3], NULL, 10);
	Source source = {0};
	Output output = {.diag = &(Diag){.source = &source, .tool_name = "codegen-arithmetic"}};
	Random random = {(uint64_t)trial.left.bytes * 16 + trial.right.bytes};

	source_add(&source, "case", "\n", 1);
	build_program(&trial, &output, strcmp(argv[4], "bits") == 0 ? GOAL_SPEED : GOAL_PLAIN);
	for (unsigned both = 0; !pairs && both < (trial.right.bytes ? 65536U : 256U); both++)
		add_pair(&trial, both % 256, both / 256);
	while (pairs--) {
		uint64_t left = any_operand(&random, trial.left);

		add_pair(&trial, left,
		         random_chance(&random, 10) ? left : any_operand(&random, trial.right));
	}
	buffer_put(&trial.input, 0);
	return output.diag->errors || !save("case.b", output.text) ||
	       !save("case.in", trial.input) || !save("case.out", trial.expected);
}
