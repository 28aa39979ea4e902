/*
 * Writes common/text/seed_table.c, by breeding: breed-seeds GENERATIONS [TABLE]
 *
 * Each generation makes up new programs and mutates old ones, starting from the seeds of an earlier
 * TABLE if one is given. Seeds are judged on made-up texts of many kinds. Each text shares a fixed
 * credit among the seeds that print it most briefly, so a seed survives by being good where few
 * others are.
 */
#include <stdio.h>
#include <stdlib.h>

#include "common/base/random.h"
#include "common/base/unicode.h"
#include "common/containers/map.h"
#include "common/source/file.h"
#include "common/text/search.h"

enum {
	SAMPLES = 4096,
	KEPT = 300,
	BROOD = 200000,
	NEWCOMERS = 100, /* that end a generation early */
	LONGEST = 48,
	FULL_CREDIT = 1 << 16,
	LINE_WIDTH = 90,
};

typedef struct {
	Buffer text;
	int best;      /* size among the kept seeds */
	uint64_t mass; /* their weights */
} Sample;

typedef struct {
	char code[LONGEST + 1];
	uint64_t merit;
	uint16_t sizes[SAMPLES];
} Seed;

typedef struct {
	Random random;
	TextRules rules;
	Sample samples[SAMPLES];
	ARRAY(Seed *) seeds;
	uint64_t least_merit;
	Map sizes; /* the smallest seed so far for each tape */
} Breeder;

static char pick(Random *random, const char *choices)
{
	return choices[random_below(random, (uint32_t)strlen(choices))];
}

static void add_word(Random *random, Buffer *text, int capitals)
{
	bool vowel = random_chance(random, 30);

	for (int left = random_between(random, 2, 7); left; left--, capitals--) {
		char letter =
		    pick(random, vowel ? "eeeeeeaaaaooooiiiuuy"
		                       : "ttttttnnnnnsssssrrrrrhhhllllddddcccmmmffwwggppbbvkxyzjq");

		buffer_put(text, (char)(capitals > 0 ? letter - 'a' + 'A' : letter));
		vowel = random_chance(random, vowel ? 15 : 65);
	}
}

static void add_sentence(Random *random, Buffer *text, int words)
{
	int capitals = random_chance(random, 12) ? LONGEST : random_chance(random, 70);
	bool title = random_chance(random, 30);

	add_word(random, text, capitals);
	while (--words) {
		if (random_chance(random, 15))
			buffer_put(text, pick(random, ",,,:.'-)"));
		buffer_put(text, random_chance(random, 6) ? '\n' : ' ');
		if (random_chance(random, 5))
			buffer_printf(text, "%d ", random_between(random, 0, 20));
		add_word(random, text, capitals > 1 || title ? capitals : 0);
	}
	if (random_chance(random, 50))
		buffer_put(text, pick(random, "..!!?:"));
}

static Buffer make_sample(Random *random, unsigned kind)
{
	static const int most_words[] = {1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 8, 12};
	static const uint32_t scripts[] = {0xe0, 0x3b1, 0x430, 0x3042, 0x4e00, 0x2500};
	uint32_t script = scripts[random_below(random, COUNT_OF(scripts))];
	Buffer text = {0};

	if (kind < COUNT_OF(most_words))
		add_sentence(random, &text,
		             random_between(random, (most_words[kind] + 1) / 2, most_words[kind]));
	for (int left = random_between(random, 2, 20); left && kind >= COUNT_OF(most_words);
	     left--) {
		if (kind == 12)
			buffer_put(&text, pick(random, "012345678901234567890123456789.:- "));
		else if (kind == 13 && left % 2)
			buffer_put(&text, pick(random, "++--||  **##==\n\n/\\_()[]<>"));
		else if (kind == 14 && left % 2)
			buffer_put_utf8(&text, random_chance(random, 20)
			                           ? ' '
			                           : script + random_below(random, 28));
		else if (kind == 15)
			buffer_put(&text, (char)(script < 0x400 ? random_below(random, 256)
			                                        : 32 + random_below(random, 95)));
	}
	if (random_chance(random, 55))
		buffer_put(&text, '\n');
	return text;
}

/* Halves for each command above the best, or for every few on a long text. */
static uint64_t weight(const Sample *sample, int size)
{
	int excess = (size - sample->best) * 20 / (16 + (int)sample->text.count);

	return excess > 12 ? 0 : UINT64_C(1) << (20 - (excess < -10 ? -10 : excess));
}

static uint64_t hash_tape(const TextTape *tape)
{
	uint64_t hash = 0;

	for (int cell = tape->at - 12; cell <= tape->at + 12; cell++)
		hash = (hash + (cell < 0 ? 0 : tape->cells[cell])) * UINT64_C(0x100000001b3);
	return hash;
}

/* Gives up, at ever later points, on a seed that earns much too little. */
static bool judge(const Breeder *breeder, const TextTape *tape, uint64_t size, Seed *seed)
{
	uint64_t checkpoint = 16, leniency = 64;

	for (uint64_t i = 0; i < SAMPLES; i++) {
		const Sample *sample = &breeder->samples[i];
		ByteSlice text = {(const uint8_t *)sample->text.items, sample->text.count};

		seed->sizes[i] =
		    (uint16_t)(size + greedy_estimate(&breeder->rules, tape, text, UINT64_MAX) /
		                          SIZE_WEIGHT);
		uint64_t own = weight(sample, seed->sizes[i]);
		seed->merit += FULL_CREDIT * own / (sample->mass + own + 1);
		if (i + 1 < checkpoint)
			continue;
		if (seed->merit * SAMPLES * leniency < breeder->least_merit * checkpoint)
			return false;
		checkpoint *= 4;
		leniency = leniency > 4 ? leniency / 4 : 1;
	}
	return seed->merit >= breeder->least_merit;
}

static bool is_sensible(const char *code)
{
	size_t length = strlen(code);
	int depth = 0;

	for (size_t i = 0; i < length && depth >= 0; i++)
		depth += (code[i] == '[') - (code[i] == ']');
	return !depth && length && length <= LONGEST && strchr("+-", code[0]) &&
	       code[length - 1] == ']' && !strstr(code, "[]") && !strstr(code, "][");
}

static void enter(Breeder *breeder, const char *code)
{
	Seed seed;
	TextTape tape;
	Cost cost;
	size_t margin;

	if (!is_sensible(code) || !run_seed(code, strlen(code), &tape, &cost, &margin))
		return;
	uint32_t *smallest = map_slot(&breeder->sizes, hash_tape(&tape));
	if (*smallest && *smallest <= cost.size)
		return;
	*smallest = (uint32_t)cost.size;
	seed.merit = 0;
	if (!judge(breeder, &tape, cost.size, &seed))
		return;
	memcpy(seed.code, code, strlen(code) + 1);
	PUSH(breeder->seeds, memcpy(NEW(Seed), &seed, sizeof seed));
}

static void add_commands(Random *random, Buffer *code, int most)
{
	for (int left = random_between(random, 0, most); left; left--)
		buffer_repeat(code, pick(random, "++--<<>>>"), 1 + random_below(random, 6) / 4);
}

static void make_up(Random *random, Buffer *code)
{
	int most = random_between(random, 2, 4);

	buffer_put(code, pick(random, "+-"));
	add_commands(random, code, random_chance(random, 20) ? 3 : 0);
	buffer_put(code, '[');
	for (int loops = random_between(random, 0, 2); loops; loops--) {
		add_commands(random, code, most - 1);
		buffer_put(code, '[');
		add_commands(random, code, most + 2);
		buffer_put(code, ']');
	}
	add_commands(random, code, most + 1);
	buffer_put(code, ']');
}

/* Copies the parent with a few slips, and sometimes with the end of another seed. */
static void mutate(Random *random, const char *parent, const char *other, Buffer *code)
{
	uint32_t length = (uint32_t)strlen(parent);
	uint32_t cut = random_chance(random, 15) ? random_below(random, length) : length;

	for (uint32_t i = 0; i < cut; i++) {
		uint32_t slip = random_below(random, 2 * (size_t)length);

		if (slip < 3)
			buffer_put(code, pick(random, "+++---<<>>[]"));
		if (slip < 2 || slip > 4)
			buffer_put(code, parent[i]);
	}
	if (cut < length)
		buffer_puts(code, other + random_below(random, (uint32_t)strlen(other)));
}

static int by_merit(const void *left, const void *right)
{
	const Seed *a = *(const Seed *const *)left, *b = *(const Seed *const *)right;

	return a->merit != b->merit ? (a->merit < b->merit ? 1 : -1) : strcmp(a->code, b->code);
}

static void rank_seeds(Breeder *breeder)
{
	Seed **seeds = breeder->seeds.items;
	size_t count = breeder->seeds.count;

	for (size_t j = 0; j < count; j++)
		seeds[j]->merit = 0;
	for (size_t i = 0; i < SAMPLES; i++) {
		Sample *sample = &breeder->samples[i];

		sample->best = UINT16_MAX;
		sample->mass = 1;
		for (size_t j = 0; j < count; j++)
			if (seeds[j]->sizes[i] < sample->best)
				sample->best = seeds[j]->sizes[i];
		for (size_t j = 0; j < count; j++)
			sample->mass += weight(sample, seeds[j]->sizes[i]);
		for (size_t j = 0; j < count; j++)
			seeds[j]->merit +=
			    FULL_CREDIT * weight(sample, seeds[j]->sizes[i]) / sample->mass;
	}
	if (count)
		qsort(seeds, count, sizeof(Seed *), by_merit);
}

static void cull(Breeder *breeder)
{
	rank_seeds(breeder);
	while (breeder->seeds.count > KEPT)
		release(POP(breeder->seeds));
	if (breeder->seeds.count == KEPT)
		breeder->least_merit = LAST(breeder->seeds)->merit + 1;
}

static void breed(Breeder *breeder)
{
	Random *random = &breeder->random;
	uint32_t parents = (uint32_t)breeder->seeds.count;
	Buffer raw = {0}, code = {0};

	for (int i = 0; i < BROOD && breeder->seeds.count < parents + NEWCOMERS; i++) {
		raw.count = code.count = 0;
		if (!parents || random_chance(random, 35)) {
			make_up(random, &raw);
		} else {
			const char *parent =
			    breeder->seeds.items[random_below(random, parents)]->code;

			mutate(random, parent,
			       breeder->seeds.items[random_below(random, parents)]->code, &raw);
		}
		emit_commands(&code, raw.items, raw.count);
		enter(breeder, buffer_string(&code));
	}
	release(raw.items);
	release(code.items);
}

static void print_table(const Breeder *breeder)
{
	size_t column = 0;

	puts("/*\n"
	     " * Generated; do not edit. tests/bf-text/breed-seeds.c bred these by mutation,\n"
	     " * keeping those that leave the most useful bytes for its made-up texts.\n"
	     " * To breed on for ten generations (or afresh, with no table named):\n"
	     " *\n"
	     " *\tmake test-programs\n"
	     " *\tbuild/tests/breed-seeds 10 common/text/seed_table.c >bred\n"
	     " *\tmv bred common/text/seed_table.c\n"
	     " */\n"
	     "#include \"common/text/search.h\"\n\n"
	     "const char *const seed_lines[] = {");
	for (size_t i = 0; i < breeder->seeds.count; i++) {
		const char *code = breeder->seeds.items[i]->code;

		if (column + strlen(code) > LINE_WIDTH) {
			puts("\",");
			column = 0;
		}
		printf("%s%s", column ? " " : "    \"", code);
		column += strlen(code) + 1;
	}
	puts("\",\n    NULL,\n};");
}

int main(int argc, char **argv)
{
	Constants constants = {.cell_bits = 8};
	Breeder *breeder = NEW(Breeder);
	Buffer table = {0};

	if (argc < 2 || (argc > 2 && !read_file(argv[2], &table)))
		return 2;
	breeder->rules = text_rules_start(&constants, TAPE_CELLS);
	for (unsigned i = 0; i < SAMPLES; i++)
		breeder->samples[i].text = make_sample(&breeder->random, i % 16);
	/* Breeding on from a table should not try the same programs again. */
	breeder->random.state += table.count;
	for (char *word = strtok(buffer_string(&table), "\" "); word; word = strtok(NULL, "\" "))
		if (!word[strspn(word, "+-<>[]")])
			enter(breeder, word);
	cull(breeder);
	for (long left = strtol(argv[1], NULL, 10); left > 0; left--) {
		breed(breeder);
		cull(breeder);
	}
	print_table(breeder);
	return 0;
}
