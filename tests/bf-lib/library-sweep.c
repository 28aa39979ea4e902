/*
 * Holds the code of a library statement to its contract, over many values of its variables:
 *
 *     library-sweep [-n CASES] [-x RUNNER] CODE 'x=x/y' 'z=x%y'
 *
 * Each assignment reads the values from before the statement; every other cell, the work area
 * included, must be as it was, and the pointer must be at home. The bytes x and y take every pair
 * of values once in 65536 cases, and each takes every value in 256. The rest is seeded.
 *
 * The code runs inside a Brainfuck loop that reads the variables and prints the tape. The plain
 * interpreter runs that, unless -x names a faster command.
 */
#include <stdlib.h>

#include "common/base/random.h"
#include "common/tool/tool.h"
#include "tests/support/plain.h"

enum { HOME = 12, FIRST_VARIABLE = 16, LAST_VARIABLE = 27, CELLS = 32 };

/* Who owns each cell from FIRST_VARIABLE on. A capital is a wide variable, and '.' a bystander. */
static const char layout[] = "xyzw.XXYYZZ.";

typedef struct {
	unsigned char cells[CELLS];
} Tape;

static const Option options[] = {
    {'n', "-n", "CASES", "how many cases to try", NULL},
    {'x', "-x", "RUNNER", "run the cases with this command", NULL},
    {0},
};

static const Usage usage = {"library-sweep", "code [assignment ...]",
                            "Check a library statement against its contract.", options};

static size_t place_of(char name)
{
	const char *place = name ? strchr(layout, name) : NULL;

	if (!place)
		fatal(STATUS_BAD_USAGE, "no variable is called '%c'", name);
	return FIRST_VARIABLE + (size_t)(place - layout);
}

static bool is_wide(char name)
{
	return name >= 'A' && name <= 'Z';
}

static uint32_t value_of(const Tape *tape, char name)
{
	if (name >= '0' && name <= '9')
		return (uint32_t)(name - '0');
	const unsigned char *cell = &tape->cells[place_of(name)];

	return cell[0] + (is_wide(name) ? 256U * cell[1] : 0);
}

static void assign(Tape *tape, char name, uint32_t value)
{
	tape->cells[place_of(name)] = (unsigned char)value;
	if (is_wide(name))
		tape->cells[place_of(name) + 1] = (unsigned char)(value >> 8);
}

/* One character each: '_' subtracts but stops at zero, and '{' and '}' are <= and >=. */
static uint32_t operate(uint32_t a, char operation, uint32_t b)
{
	static const char names[] = "+-*/%_=!<>{}&|";
	const uint32_t results[] = {
	    a + b,  a - b,  a * b,   b ? a / b : 0, b ? a % b : a, a > b ? a - b : 0,
	    a == b, a != b, (a < b), (a > b),       a <= b,        a >= b,
	    a && b, a || b,
	};

	if (!strchr(names, operation))
		fatal(STATUS_BAD_USAGE, "no operation is called '%c'", operation);
	return results[strchr(names, operation) - names];
}

/* From left to right. */
static uint32_t evaluate(const Tape *tape, const char *expression)
{
	uint32_t value = value_of(tape, *expression++);

	for (; *expression; expression += 2)
		value = operate(value, expression[0], value_of(tape, expression[1]));
	return value;
}

/* Carries and borrows happen at the ends of a byte's range, so those are favoured. */
static unsigned char random_byte(Random *random)
{
	static const unsigned char edges[] = {0, 0, 0, 1, 1, 2, 10, 127, 128, 254, 255, 255};

	return random_chance(random, 50) ? edges[random_below(random, COUNT_OF(edges))]
	                                 : (unsigned char)random_below(random, 256);
}

static Tape make_case(uint32_t number)
{
	Random random = {number + 1};
	Tape tape = {{0}};

	for (size_t i = FIRST_VARIABLE; i <= LAST_VARIABLE; i++)
		tape.cells[i] = random_byte(&random);
	assign(&tape, 'x', number);
	assign(&tape, 'y', number * 101 + number / 256);
	if (random_chance(&random, 15))
		assign(&tape, 'Y', value_of(&tape, 'X') + random_below(&random, 3) - 1);
	/* Never zero, so that a pointer that is not at home cannot print the right tape. */
	tape.cells[LAST_VARIABLE] |= 1;
	return tape;
}

static void put_times(Buffer *code, const char *text, int times)
{
	while (times-- > 0)
		buffer_puts(code, text);
}

static void make_driver(Buffer *driver, const char *code_path)
{
	buffer_puts(driver, ",[-");
	put_times(driver, ">", FIRST_VARIABLE - 1);
	put_times(driver, ">,", LAST_VARIABLE + 1 - FIRST_VARIABLE);
	put_times(driver, "<", LAST_VARIABLE);
	tool_read_bytes(code_path, driver);
	put_times(driver, "<", HOME);
	put_times(driver, ".>", CELLS);
	put_times(driver, "<", CELLS);
	buffer_puts(driver, ",]");
}

static void make_input(Buffer *input, uint32_t cases)
{
	for (uint32_t number = 0; number < cases; number++) {
		Tape tape = make_case(number);

		buffer_put(input, 1);
		buffer_append(input, (const char *)tape.cells + FIRST_VARIABLE,
		              LAST_VARIABLE + 1 - FIRST_VARIABLE);
	}
	buffer_put(input, 0);
}

static Buffer run_plainly(const Buffer *driver, const Buffer *input)
{
	PlainRun run = {.input = input->items, .input_length = input->count, .max_steps = 1U << 31};

	if (plain_run(&run, driver->items, driver->count) != PLAIN_FINISHED || run.lowest < 0)
		fatal(STATUS_BAD_INPUT, "the code did not finish, or went left of the start");
	return run.output;
}

static void save(const char *path, const Buffer *bytes)
{
	FILE *file = fopen(path, "wb");

	if (!file || fwrite(bytes->items, 1, bytes->count, file) != bytes->count || fclose(file))
		fatal(STATUS_BAD_INPUT, "cannot write %s", path);
}

static Buffer run_with(const char *runner, const Buffer *driver, const Buffer *input)
{
	Buffer command = {0}, output = {0};

	save("sweep.b", driver);
	save("sweep.in", input);
	buffer_printf(&command, "%s sweep.b <sweep.in >sweep.out", runner);
	if (system(buffer_string(&command)) != 0) /* NOLINT(cert-env33-c): the test names it */
		fatal(STATUS_BAD_INPUT, "%s failed", runner);
	tool_read_bytes("sweep.out", &output);
	return output;
}

static void check_case(const Options *given, uint32_t number, const unsigned char *got)
{
	Tape before = make_case(number), wanted = before;

	for (size_t i = 1; i < given->operands.count; i++) {
		const char *assignment = given->operands.items[i];

		assign(&wanted, assignment[0], evaluate(&before, assignment + 2));
	}
	for (size_t cell = 0; cell < CELLS; cell++)
		if (got[cell] != wanted.cells[cell])
			fatal(STATUS_BAD_INPUT, "x=%u y=%u X=%u Y=%u: cell %zu is %d, not %d",
			      value_of(&before, 'x'), value_of(&before, 'y'),
			      value_of(&before, 'X'), value_of(&before, 'Y'), cell, got[cell],
			      wanted.cells[cell]);
}

int main(int argc, char **argv)
{
	Tool tool;
	Buffer driver = {0}, input = {0};
	const char *runner = NULL;
	uint32_t cases = 256;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		if (key == 'n')
			cases = (uint32_t)options_number(&tool.options, 1, 1U << 20);
		else
			runner = tool.options.value;
	}
	make_driver(&driver, tool.options.operands.items[0]);
	make_input(&input, cases);
	Buffer output = runner ? run_with(runner, &driver, &input) : run_plainly(&driver, &input);
	if (output.count != (size_t)cases * CELLS)
		fatal(STATUS_BAD_INPUT, "the code read or printed something");
	for (uint32_t number = 0; number < cases; number++)
		check_case(&tool.options, number,
		           (const unsigned char *)output.items + (size_t)number * CELLS);
	return STATUS_DONE;
}
