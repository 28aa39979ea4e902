/* Checks run_seed, which takes short cuts, against the plain interpreter for each seed. */
#include <stdio.h>

#include "common/text/search.h"
#include "tests/support/plain.h"

static bool agrees(const char *seed, size_t length, Buffer *code, PlainRun *run)
{
	TextTape tape;
	Cost cost;
	size_t margin;

	if (!run_seed(seed, length, &tape, &cost, &margin))
		return false;
	code->count = 0;
	buffer_repeat(code, '>', margin);
	buffer_append(code, seed, length);
	if (plain_run(run, code->items, code->count) != PLAIN_FINISHED || run->lowest < 0 ||
	    run->pointer < tape.at || run->steps != cost.steps || code->count != cost.size)
		return false;
	for (int cell = 0; cell < TAPE_CELLS; cell++)
		if (run->cells[run->pointer - tape.at + cell] != tape.cells[cell])
			return false;
	return true;
}

int main(void)
{
	PlainRun run = {.machine.reach = 1024, .max_steps = 1000000};
	Buffer code = {0};

	for (const char *const *line = seed_lines; *line; line++)
		for (const char *seed = *line; *seed;) {
			size_t length = strcspn(seed, " ");

			if (!agrees(seed, length, &code, &run)) {
				printf("%.*s\n", (int)length, seed);
				return 1;
			}
			seed += length + (seed[length] == ' ');
		}
	return !code.count;
}
