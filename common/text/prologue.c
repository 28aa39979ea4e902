/*
 * Chooses the prologue, which fills cells with bytes near those of the text. The candidates are
 * initialization loops made for the text, seeds from the table, mutations of the best seeds, and no
 * prologue at all. A greedy estimate makes a shortlist of them. The winner is found by successive
 * halving: each round prints the text with a wider beam than the last, and keeps the best quarter.
 */
#include "common/text/search.h"

enum { SLICE = 40, SETUP_WORK = 16, WIDEST_BEAM = 2000, FIRST_BEAM_WIDTH = 4, GENERATIONS = 3 };

typedef struct {
	InitLoop loop;               /* if it has cells */
	char seed[LONGEST_SEED + 1]; /* or empty */
	bool is_mutated;
	size_t margin;
	TextEmitter emitter; /* after it, with no buffer */
	uint64_t score;
} TextPrologue;

typedef struct {
	const SearchLimits *limits;
	TextEmitter start;
	ByteSlice sample;
	ARRAY(TextPrologue) prologues;
	size_t shortlist; /* how many go into the first round */
	uint64_t cutoff;  /* the worst estimate that may still get on it */
} PrologueSearch;

size_t beam_width_for(size_t work, size_t length, size_t least)
{
	size_t beam_width = work / (length + SETUP_WORK);

	return beam_width < least ? least : beam_width > WIDEST_BEAM ? WIDEST_BEAM : beam_width;
}

/* The text without what loops will print, cut down to a few evenly spaced slices if it is long. */
static Buffer sample_of(const RepeatedText *passage, size_t most)
{
	Buffer sample = {0};
	size_t next_repeat = 0;

	for (size_t at = 0; at < passage->bytes.length; at++) {
		if (!sample.count || LAST(sample) != (char)passage->bytes.bytes[at])
			buffer_put(&sample, (char)passage->bytes.bytes[at]);
		if (next_repeat == passage->repeats.count)
			continue;
		TandemRepeat repeat = passage->repeats.items[next_repeat];
		if (at + 1 == repeat.start + repeat.period) {
			at += (repeat.times - 1) * repeat.period;
			next_repeat++;
		}
	}
	if (sample.count <= most)
		return sample;
	size_t slices = most > SLICE ? most / SLICE : 1, spacing = sample.count / slices;
	for (size_t i = 0; i < slices; i++)
		memmove(sample.items + i * SLICE, sample.items + i * spacing, SLICE);
	sample.count = slices * SLICE;
	return sample;
}

static void add_candidate(PrologueSearch *search, TextPrologue *prologue)
{
	const TextEmitter *emitter = &prologue->emitter;

	prologue->score = emitter_score(emitter);
	if (prologue->score < search->cutoff)
		prologue->score += greedy_estimate(emitter->rules, &emitter->tape, search->sample,
		                                   search->cutoff - prologue->score);
	if (prologue->score < search->cutoff)
		PUSH(search->prologues, *prologue);
}

static void add_init_loops(PrologueSearch *search)
{
	const SearchLimits *limits = search->limits;
	size_t affordable = limits->init_loop_work / (search->sample.length + SETUP_WORK);
	size_t tries = limits->patience * (search->sample.length + 2);

	tries = MIN(tries, affordable);
	for (unsigned round = 0; round < limits->restarts && round < affordable / tries; round++) {
		TextPrologue prologue = {
		    find_init_loop(&search->start, search->sample, tries, round),
		    .emitter = search->start};

		if (!prologue.loop.count)
			continue;
		emit_init_loop(&prologue.emitter, &prologue.loop);
		add_candidate(search, &prologue);
	}
}

static void add_seed(PrologueSearch *search, const char *seed, size_t length)
{
	TextPrologue prologue = {.emitter = search->start};
	TextEmitter *emitter = &prologue.emitter;

	if (!run_seed(seed, length, &emitter->tape, &emitter->pen.cost, &prologue.margin))
		return;
	memcpy(prologue.seed, seed, length);
	emitter->pen.at = emitter->tape.at;
	add_candidate(search, &prologue);
}

static void add_seed_table(PrologueSearch *search)
{
	size_t left = search->limits->seeds;

	for (const char *const *line = seed_lines; *line; line++)
		for (const char *seed = *line; *seed && left; left--) {
			size_t length = strcspn(seed, " ");

			add_seed(search, seed, length);
			seed += length + (seed[length] == ' ');
		}
}

/* Adds each seed that has one command more, which may cancel one that is there. */
static void add_mutations(PrologueSearch *search, const char *seed)
{
	size_t length = strlen(seed);
	Buffer mutation = {0};

	for (size_t at = 0; at < length; at++)
		for (const char *command = "+-<>"; *command; command++) {
			if (at && seed[at - 1] == *command)
				continue;
			mutation.count = 0;
			emit_commands(&mutation, seed, at);
			emit_commands(&mutation, command, 1);
			emit_commands(&mutation, seed + at, length - at);
			/* A first '<' would cancel against the margin, and spoil the count. */
			if (strchr("+-", *buffer_string(&mutation)))
				add_seed(search, mutation.items, mutation.count);
		}
	release(mutation.items);
}

static bool is_duplicate(const TextPrologue *one, const TextPrologue *other)
{
	return one->score == other->score && one->emitter.tape.at == other->emitter.tape.at &&
	       memcmp(one->emitter.tape.cells, other->emitter.tape.cells, TAPE_CELLS) == 0;
}

/* Keeps the distinct prologues of lowest score, in order. */
static void keep_best(PrologueSearch *search, size_t count)
{
	TextPrologue *prologues = search->prologues.items;

	for (size_t i = 0; i < count && i < search->prologues.count; i++) {
		size_t best = i;

		for (size_t other = i + 1; other < search->prologues.count; other++)
			if (is_duplicate(&prologues[other], &prologues[best]))
				prologues[other--] = POP(search->prologues);
			else if (prologues[other].score < prologues[best].score)
				best = other;
		TextPrologue passed = prologues[i];
		prologues[i] = prologues[best];
		prologues[best] = passed;
	}
	if (count < search->prologues.count)
		search->prologues.count = count;
}

static void make_shortlist(PrologueSearch *search)
{
	keep_best(search, search->shortlist);
	if (search->prologues.count && search->prologues.count == search->shortlist)
		search->cutoff = LAST(search->prologues).score;
}

static void mutate_best_seeds(PrologueSearch *search)
{
	size_t left = search->limits->parents, count = search->prologues.count;

	for (size_t i = 0; i < count && left; i++) {
		TextPrologue parent = search->prologues.items[i];

		if (!parent.seed[0] || parent.is_mutated)
			continue;
		search->prologues.items[i].is_mutated = true;
		add_mutations(search, parent.seed);
		left--;
	}
	make_shortlist(search);
}

static void run_round(PrologueSearch *search, const RepeatedText *passage)
{
	size_t count = search->prologues.count;
	size_t beam_width =
	    beam_width_for(search->limits->round_work / count, passage->bytes.length, 1);
	TextRules rules = *search->start.rules;

	for (size_t i = 0; i < count; i++) {
		TextPrologue *prologue = &search->prologues.items[i];
		TextEmitter trial = prologue->emitter;

		memcpy(rules.initial_values, trial.tape.cells, TAPE_CELLS);
		trial.rules = &rules;
		emit_with_repeats(&trial, passage, beam_width, true);
		prologue->score = emitter_score(&trial);
	}
	keep_best(search, (count + 3) / 4);
}

static void write_prologue(TextEmitter *emitter, const TextPrologue *prologue)
{
	Buffer *code = emitter->pen.code;

	if (prologue->loop.count)
		emit_init_loop(emitter, &prologue->loop);
	if (prologue->seed[0] && code) {
		emit_command(code, '>', prologue->margin);
		emit_commands(code, prologue->seed, strlen(prologue->seed));
	}
	*emitter = prologue->emitter;
	emitter->pen.code = code;
}

void emit_prologue(TextEmitter *emitter, const RepeatedText *passage, const SearchLimits *limits)
{
	Buffer sample = sample_of(passage, limits->sample);
	PrologueSearch search = {limits,
	                         emitter_trial(emitter->rules, &emitter->tape),
	                         {(const uint8_t *)sample.items, sample.count},
	                         .cutoff = UINT64_MAX};
	RepeatedText judged = passage->bytes.length > limits->sample
	                          ? (RepeatedText){.bytes = search.sample}
	                          : *passage;

	search.shortlist =
	    1 + limits->round_work / (FIRST_BEAM_WIDTH * (judged.bytes.length + SETUP_WORK));
	add_init_loops(&search);
	add_seed_table(&search);
	make_shortlist(&search);
	for (int generation = 0; generation < GENERATIONS; generation++)
		mutate_best_seeds(&search);
	PUSH(search.prologues, (TextPrologue){.emitter = search.start});
	while (search.prologues.count > 1)
		run_round(&search, &judged);
	write_prologue(emitter, search.prologues.items);
	release(search.prologues.items);
	release(sample.items);
}
