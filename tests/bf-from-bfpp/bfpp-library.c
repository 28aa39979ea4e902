/*
 * bfpp-library FUNCTION...: holds each function of the library against arithmetic in C, on every
 * input if there are few and otherwise on a seeded sample. The arguments lie in a shuffled order
 * with other cells between them, and all that is not an input starts as junk. The results, the
 * scratch cells, the cells between, the output and the final cursor must all be right.
 */
#include <inttypes.h>

#include "common/base/random.h"
#include "tests/bf-from-bfpp/compiled.h"
#include "tests/support/plain.h"

enum { MAX_ARGUMENTS = 8, MAX_TAPE = 80, MOST_INPUTS = 1 << 16, SAMPLES = 150, DECIMAL_CELLS = 17 };

/* A model changes `v`, the arguments' values, in which scratch is already 0. */
typedef struct {
	uint64_t v[MAX_ARGUMENTS];
	uint64_t mask; /* of a uN */
	int digits;
	char reads[16], prints[16];
} Case;

typedef struct {
	const char *name; /* N stands for each width */
	/*
	 * An input: c a cell, n a nibble, h a hex digit, u a uN. Junk: t a cell, U a uN, D
	 * DecimalScratch.
	 */
	const char *arguments;
	int exit;       /* the argument that the cursor ends on */
	bool exit_high; /* on its first cell rather than its last */
	void (*model)(Case *c, uint64_t *v);
} Entry;

#define MODEL(name) static void name(Case *c, uint64_t *v)

MODEL(copy)
{
	(void)c;
	v[1] = v[0];
}
MODEL(move)
{
	copy(c, v);
	v[0] = 0;
}
MODEL(zero)
{
	(void)c;
	v[0] = 0;
}
MODEL(invert)
{
	v[0] ^= c->mask;
}
MODEL(is_zero)
{
	(void)c;
	v[1] = !v[0];
}
MODEL(add)
{
	v[2] = v[0] + v[1] > c->mask;
	v[0] = (v[0] + v[1]) & c->mask;
	v[1] = 0;
}
MODEL(subtract)
{
	v[2] = v[0] < v[1];
	v[0] = (v[0] - v[1]) & c->mask;
	v[1] = 0;
}
MODEL(compare)
{
	(void)c;
	v[2] = v[0] < v[1];
	v[3] = v[0] > v[1];
}
MODEL(multiply)
{
	v[2] = v[0] * v[1] & c->mask;
}
MODEL(halve)
{
	v[1] = v[0] / 2;
	v[2] = v[0] % 2;
	zero(c, v);
}
MODEL(divide)
{
	v[2] = v[1] ? v[0] / v[1] : 0;
	v[3] = v[1] ? v[0] % v[1] : v[0];
	zero(c, v);
}
MODEL(multiply_nibble)
{
	uint64_t sum = v[0] * v[1] + v[2];
	v[1] = 0;
	v[2] = sum & c->mask;
	v[3] += sum >> 4;
}
MODEL(to_hex)
{
	(void)c;
	v[0] = (uint64_t) "0123456789abcdef"[v[0]];
}
MODEL(from_hex)
{
	(void)c;
	v[0] = v[0] <= '9' ? v[0] - '0' : (v[0] | 0x20) - 'a' + 10;
}
MODEL(read_hex)
{
	invert(c, v);
	snprintf(c->reads, sizeof c->reads, "%0*" PRIx64, c->digits, v[0]);
}
MODEL(print_hex)
{
	snprintf(c->prints, sizeof c->prints, "%0*" PRIx64, c->digits, v[0]);
}
MODEL(print_decimal)
{
	snprintf(c->prints, sizeof c->prints, "%" PRIu64, v[0]);
}

static const Entry entries[] = {
    {"copy", "ctt", 2, false, copy},
    {"move", "ct", 0, false, move},
    {"add_nibble_carry", "nnttt", 4, false, add},
    {"divmod_2", "ctttt", 0, false, halve},
    {"multiply_nibble", "nnnntttt", 1, false, multiply_nibble},
    {"divmod", "cntttt", 0, false, divide}, /* larger divisors are too slow here */
    {"digit2hex", "ntt", 0, false, to_hex},
    {"hex2digit", "htt", 0, false, from_hex},
    {"add_uN_carry", "uuttt", 4, false, add},
    {"copy_uN", "uUt", 2, false, copy},
    {"move_uN", "uU", 0, true, move},
    {"zero_uN", "u", 0, true, zero},
    {"invert_uN", "ut", 1, false, invert},
    {"is_uN_zero", "uttt", 2, false, is_zero},
    {"read_uN_hex", "utt", 0, false, read_hex},
    {"print_uN_hex", "utt", 0, false, print_hex},
    {"sub_uN_borrow", "uuttt", 2, false, subtract},
    {"compare_uN", "uutttt", 2, false, compare},
    {"multiply_uN", "uuUtttt", 2, false, multiply},
    {"print_uN_decimal", "uD", 0, false, print_decimal},
};

static const char hex_digits[] = "0123456789abcdefABCDEF";

typedef struct {
	const Entry *entry;
	int bits, count, tape_size, places[MAX_ARGUMENTS];
	Random random;
	Buffer code;
	PlainRun run;
} Trial;

static int size_of(const Trial *trial, int argument)
{
	char kind = trial->entry->arguments[argument];

	return kind == 'D' ? DECIMAL_CELLS : kind == 'u' || kind == 'U' ? trial->bits / 4 : 1;
}

static uint64_t range_of(const Trial *trial, int argument)
{
	switch (trial->entry->arguments[argument]) {
	case 'c':
		return 256;
	case 'n':
		return 16;
	case 'h':
		return sizeof hex_digits - 1;
	case 'u':
		return UINT64_C(1) << trial->bits;
	default:
		return 1;
	}
}

static void declare_argument(Trial *trial, int argument, Buffer *source)
{
	int size = size_of(trial, argument);

	buffer_printf(source, ", a%d", argument);
	if (size == DECIMAL_CELLS)
		buffer_puts(source, ": DecimalScratch");
	else if (size > 1)
		buffer_printf(source, ": u%d", trial->bits);
	trial->places[argument] = trial->tape_size;
	trial->tape_size += size;
	if (random_chance(&trial->random, 30)) {
		buffer_puts(source, ", _");
		trial->tape_size++;
	}
}

/* The program reads its whole tape and makes one call. */
static void build(Trial *trial)
{
	const char *name = trial->entry->name, *width = strchr(name, 'N');
	int order[MAX_ARGUMENTS] = {0};
	Buffer source = {0};

	for (int i = 0; i < trial->count; i++) {
		int other = random_between(&trial->random, 0, i);

		order[i] = order[other];
		order[other] = i;
	}
	buffer_puts(&source, "#include <bigint.bfpp>\n#include <divmod.bfpp>\ndeclare (first");
	trial->tape_size = 1;
	for (int i = 0; i < trial->count; i++)
		declare_argument(trial, order[i], &source);
	buffer_printf(&source, ") at first (,>)%d run ", ++trial->tape_size);
	if (width)
		buffer_printf(&source, "%.*s%d", (int)(width - name), name, trial->bits);
	buffer_printf(&source, "%s(", width ? width + 1 : name);
	for (int i = 0; i < trial->count; i++)
		buffer_printf(&source, "a%d,", i);
	buffer_puts(&source, ")");
	trial->code = compiled(&source);
}

static void store(const Trial *trial, int argument, uint64_t value, unsigned char *tape)
{
	int size = size_of(trial, argument);

	for (int i = size; i--; value >>= 4)
		tape[trial->places[argument] + i] = (unsigned char)(size > 1 ? value & 15 : value);
}

static void try_case(Trial *trial, Case c)
{
	const Entry *entry = trial->entry;
	unsigned char input[MAX_TAPE + sizeof c.reads], wanted[MAX_TAPE];
	uint64_t first = c.v[0], second = c.v[1];
	PlainRun *run = &trial->run;

	for (int i = 0; i < MAX_TAPE; i++)
		input[i] = (unsigned char)random_below(&trial->random, 20);
	for (int i = 0; i < trial->count; i++)
		if (range_of(trial, i) > 1)
			store(trial, i, c.v[i], input);
	entry->model(&c, c.v);
	memcpy(wanted, input, sizeof wanted);
	for (int i = 0; i < trial->count; i++)
		store(trial, i, c.v[i], wanted);
	memcpy(input + trial->tape_size, c.reads, sizeof c.reads);
	run->input = (const char *)input;
	run->input_length = sizeof input;
	bool right = plain_run(run, trial->code.items, trial->code.count) == PLAIN_FINISHED &&
	             strcmp(buffer_string(&run->output), c.prints) == 0 && run->lowest == 0 &&
	             run->input_read == (size_t)trial->tape_size + strlen(c.reads) &&
	             run->pointer == trial->places[entry->exit] +
	                                 (entry->exit_high ? 0 : size_of(trial, entry->exit) - 1);
	for (int i = 0; right && i < trial->tape_size; i++)
		right = run->cells[i] == wanted[i];
	if (!right)
		fatal(STATUS_BAD_INPUT, "%s at %d bits is wrong for %#" PRIx64 ", %#" PRIx64,
		      entry->name, trial->bits, first, second);
}

/*
 * Nibbles of 0 and 15 make long carries, and nibbles like the last input's make close comparisons.
 */
static uint64_t sample(Trial *trial, uint64_t last)
{
	uint32_t style = random_below(&trial->random, 5);
	uint64_t value = 0;

	for (int shift = 0; shift < trial->bits; shift += 4) {
		uint64_t usual = style == 0 ? 0 : style == 1 ? 15 : last >> shift & 15;

		if (style > 2 || random_chance(&trial->random, 15))
			usual = random_below(&trial->random, 16);
		value |= usual << shift;
	}
	return value;
}

static void try_function(const Entry *entry, int bits)
{
	Trial trial = {entry, bits, (int)strlen(entry->arguments), .random = {(uint64_t)bits},
	               .run = {.machine = {8, END_KEEPS_CELL, 128}, .max_steps = 50000000}};
	uint64_t inputs = 1;

	for (int i = 0; i < trial.count && inputs <= MOST_INPUTS; i++)
		inputs *= range_of(&trial, i);
	bool all = bits <= 8 && inputs <= MOST_INPUTS;
	uint64_t count = all ? inputs : SAMPLES;
	for (uint64_t number = 0; number < count; number++) {
		Case c = {.mask = (UINT64_C(1) << bits) - 1, .digits = bits / 4};
		uint64_t rest = number;

		if (number == 0 || number == count / 2)
			build(&trial);
		for (int i = 0; i < trial.count; i++) {
			uint64_t range = range_of(&trial, i);

			c.v[i] = (all ? rest : sample(&trial, c.v[0])) % range;
			rest /= range;
			if (entry->arguments[i] == 'h')
				c.v[i] = (uint64_t)hex_digits[c.v[i]];
		}
		try_case(&trial, c);
	}
}

int main(int argc, char **argv)
{
	for (int i = 1; i < argc; i++) {
		const Entry *entry = entries;

		while (strcmp(entry->name, argv[i]) != 0)
			if (++entry == entries + COUNT_OF(entries))
				return STATUS_BAD_USAGE;
		if (!strchr(entry->name, 'N'))
			try_function(entry, 4);
		else
			for (int bits = 8; bits <= 32; bits *= 2)
				try_function(entry, bits);
	}
	return STATUS_DONE;
}
