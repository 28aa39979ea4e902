/*
 * Runs random programs before and after bf-opt's work, at every cell width and under every rule for
 * the end of input. "levels" checks the three levels, and that none is longer than the one below.
 * "passes" checks each pass alone, since a level would hide a wrong result that is not shorter.
 *
 * usage: opt-property levels|passes FIRST-SEED COUNT
 */
#include <stdio.h>
#include <stdlib.h>

#include "cmd/bf-opt/optimize.h"
#include "cmd/bf-opt/passes/passes.h"
#include "tests/support/compiled.h"
#include "tests/support/plain.h"
#include "tests/support/programs.h"

enum { FEW_STEPS = 20000, MANY_STEPS = 20000000, DUMP_REACH = 24 };

typedef struct {
	uint64_t seed;
	Random random;
	unsigned cell_bits;
	Buffer original, input;
	PlainRun before, after;
	size_t finished, endless;
} Check;

_Noreturn static void fail(const Check *check, const char *stage, const char *fault, Buffer *code)
{
	printf("seed %llu, %s, %u bits: %s\n%.*s\n%s\n", (unsigned long long)check->seed, stage,
	       check->cell_bits, fault, (int)check->original.count, check->original.items,
	       buffer_string(code));
	exit(1);
}

/* Here '#' prints the cells around the pointer. */
static bool finishes(PlainRun *run, const Buffer *code, uint64_t steps)
{
	Buffer shown = {0};

	for (size_t at = 0; at < code->count; at++) {
		buffer_put(&shown, code->items[at]);
		if (code->items[at] != '#')
			continue;
		buffer_repeat(&shown, '<', DUMP_REACH);
		for (int cell = 0; cell < 2 * DUMP_REACH; cell++)
			buffer_puts(&shown, ".>");
		buffer_repeat(&shown, '<', DUMP_REACH);
	}
	run->max_steps = steps;
	PlainEnd end = plain_run(run, shown.items, shown.count);
	release(shown.items);
	return end == PLAIN_FINISHED;
}

static const char *compare_runs(const Check *check, bool both_finished)
{
	const PlainRun *before = &check->before, *after = &check->after;
	size_t shared =
	    before->output.count < after->output.count ? before->output.count : after->output.count;

	if ((shared && memcmp(before->output.items, after->output.items, shared) != 0) ||
	    (both_finished && before->output.count != after->output.count))
		return "prints something else";
	if (both_finished && before->input_read != after->input_read)
		return "reads something else";
	return NULL;
}

/* Whether the new program has done something that the old one has yet to do. */
static bool is_ahead(const Check *check, bool finished)
{
	return finished || check->after.lowest < check->before.lowest ||
	       check->after.output.count > check->before.output.count ||
	       check->after.input_read > check->before.input_read;
}

/* Whether a run that was cut short is, in its last steps, in the loop "[]". */
static bool is_stuck(Check *check)
{
	size_t printed = check->before.output.count, read = check->before.input_read;
	int64_t pointer = check->before.pointer;
	uint32_t cell = check->before.cells[pointer];
	uint64_t steps = check->before.steps;

	/* Only brackets change nothing, and no program has so many '[' in a row. */
	for (uint64_t more = 1; more <= 8; more++)
		if (finishes(&check->before, &check->original, steps + more) ||
		    check->before.pointer != pointer || check->before.cells[pointer] != cell ||
		    check->before.output.count != printed || check->before.input_read != read)
			return false;
	return cell != 0;
}

static const char *find_fault(Check *check, const Buffer *code)
{
	bool old_ends = finishes(&check->before, &check->original, FEW_STEPS);
	bool new_ends = finishes(&check->after, code, old_ends ? MANY_STEPS : FEW_STEPS);

	if (old_ends && !new_ends)
		return "no longer ends";
	if (!old_ends && is_ahead(check, new_ends) && is_stuck(check))
		return "gets past an endless loop";
	if (!old_ends && check->cell_bits == 8 &&
	    (new_ends || check->after.lowest < check->before.lowest)) {
		old_ends = finishes(&check->before, &check->original, MANY_STEPS);
		if (new_ends && !old_ends)
			return "ends, but did not";
	}
	if ((old_ends || check->cell_bits == 8) && check->after.lowest < check->before.lowest)
		return "goes further left";
	*(old_ends ? &check->finished : &check->endless) += 1;
	return compare_runs(check, old_ends && new_ends);
}

static void check_code(Check *check, const char *stage, Buffer *code)
{
	for (EndOfInput rule = END_KEEPS_CELL; rule <= END_GIVES_MINUS_ONE; rule++) {
		check->input.count = 0;
		random_input(&check->random, &check->input);
		check->before.machine = check->after.machine = (Machine){check->cell_bits, rule, 0};
		check->before.input = check->after.input = check->input.items;
		check->before.input_length = check->after.input_length =
		    random_below(&check->random, (uint32_t)check->input.count + 1);
		const char *fault = find_fault(check, code);
		if (fault)
			fail(check, stage, fault, code);
	}
}

static void check_levels(Check *check)
{
	static const char *const names[] = {"-O1", "-O2", "-O3"};
	size_t size = check->original.count;

	for (unsigned level = 1; level <= 3; level++) {
		Buffer code = {0};

		buffer_append(&code, check->original.items, check->original.count);
		optimize(&code, level, check->cell_bits);
		if (code.count > size)
			fail(check, names[level - 1], "is longer than the level below", &code);
		size = code.count;
		check_code(check, names[level - 1], &code);
		release(code.items);
	}
}

static void check_passes(Check *check)
{
	enum { CHAIN = 5, LONGEST = 100000 };
	static const struct {
		const char *name;
		SizePass *run;
	} passes[] = {
	    {"known loops", simplify_known_loops},
	    {"all known loops", evaluate_all_known_loops},
	    {"dead", drop_dead_stores},
	    {"reorder", reorder_operations},
	    {"rotate", rotate_loops},
	    {"evaluate", evaluate_prefix},
	    {"lifetimes", renumber_lifetimes},
	    {"constants", build_constants},
	    {"forward", forward_transfers},
	};
	CellProgram program = {.cell_bits = check->cell_bits};
	Buffer code = {0};

	program_parse(&program, &check->original, 0);
	program_link(&program);
	for (int link = 0; link < CHAIN; link++) {
		uint32_t pass = random_below(&check->random, COUNT_OF(passes));
		CellProgram result = {.cell_bits = check->cell_bits};

		if (!passes[pass].run(&program, &result) || program_size(&result) > LONGEST) {
			release(result.ops.items);
			continue;
		}
		release(program.ops.items);
		program = result;
		program_link(&program);
		code.count = 0;
		program_write(&program, &code);
		check_code(check, passes[pass].name, &code);
	}
	release(program.ops.items);
	release(code.items);
}

static void make_program(Check *check)
{
	static void (*const makers[])(Random *, Buffer *) = {
	    random_program, random_compiled_program, random_compiled_program, random_commands};
	static const unsigned widths[] = {8, 8, 8, 16, 32};
	Random *random = &check->random;
	Buffer plain = {0};

	random->state = check->seed;
	check->cell_bits = widths[random_below(random, COUNT_OF(widths))];
	makers[random_below(random, COUNT_OF(makers))](random, &plain);
	bool dumps = random_chance(random, 10);
	check->original.count = 0;
	for (size_t at = 0; at < plain.count; at++) {
		buffer_put(&check->original, plain.items[at]);
		if (dumps && random_below(random, (uint32_t)plain.count) < 2)
			buffer_put(&check->original, '#');
	}
	release(plain.items);
}

int main(int argc, char **argv)
{
	Check check = {0};

	if (argc != 4) {
		fputs("usage: opt-property levels|passes FIRST-SEED COUNT\n", stderr);
		return 2;
	}
	uint64_t first = strtoull(argv[2], NULL, 10), count = strtoull(argv[3], NULL, 10);
	for (check.seed = first; check.seed < first + count; check.seed++) {
		make_program(&check);
		(strcmp(argv[1], "levels") == 0 ? check_levels : check_passes)(&check);
	}
	printf("%zu runs finished, %zu were cut short\n", check.finished, check.endless);
	return check.finished <= check.endless;
}
