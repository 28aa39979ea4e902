/*
 * An opening fills cells with bytes near those of the text. The entrants are stocks made for the
 * text, seeds from the table, near relatives of the best seeds, and no opening at all. A guess at
 * each one's cost thins them out. The rest compete in heats: each heat walks the text with a
 * broader beam than the last, and keeps the best quarter.
 */
#include "common/text/parts.h"

enum { SLICE = 40, SETUP_WORK = 16, GREATEST_BREADTH = 2000, FIRST_BREADTH = 4, GENERATIONS = 3 };

typedef struct {
	Stock stock;                 /* if it has cells */
	char seed[LONGEST_SEED + 1]; /* or empty */
	bool has_bred;
	size_t margin;
	Draft draft; /* after it, with no buffer */
	uint64_t score;
} Opening;

typedef struct {
	const Allowance *budget;
	Draft start;
	Bytes sketch;
	ARRAY(Opening) openings;
	size_t places; /* in the first heat */
	uint64_t bar;  /* the worst guess that may still get one */
} Contest;

size_t breadth_for(size_t work, size_t length, size_t least)
{
	size_t breadth = work / (length + SETUP_WORK);

	return breadth < least ? least : breadth > GREATEST_BREADTH ? GREATEST_BREADTH : breadth;
}

/* The text without what loops will print, cut down to a few evenly spaced slices if it is long. */
static Buffer sketch_of(const Passage *passage, size_t most)
{
	Buffer sketch = {0};
	size_t next_repeat = 0;

	for (size_t at = 0; at < passage->bytes.length; at++) {
		if (!sketch.count || LAST(sketch) != (char)passage->bytes.bytes[at])
			buffer_put(&sketch, (char)passage->bytes.bytes[at]);
		if (next_repeat == passage->repeats.count)
			continue;
		Repeat repeat = passage->repeats.items[next_repeat];
		if (at + 1 == repeat.start + repeat.period) {
			at += (repeat.times - 1) * repeat.period;
			next_repeat++;
		}
	}
	if (sketch.count <= most)
		return sketch;
	size_t slices = most > SLICE ? most / SLICE : 1, spacing = sketch.count / slices;
	for (size_t i = 0; i < slices; i++)
		memmove(sketch.items + i * SLICE, sketch.items + i * spacing, SLICE);
	sketch.count = slices * SLICE;
	return sketch;
}

static void enter(Contest *contest, Opening *opening)
{
	const Draft *draft = &opening->draft;

	opening->score = draft_score(draft);
	if (opening->score < contest->bar)
		opening->score += guess_walk(draft->room, &draft->tape, contest->sketch,
		                             contest->bar - opening->score);
	if (opening->score < contest->bar)
		PUSH(contest->openings, *opening);
}

static void enter_stocks(Contest *contest)
{
	const Allowance *budget = contest->budget;
	size_t affordable = budget->stock_work / (contest->sketch.length + SETUP_WORK);
	size_t tries = budget->patience * (contest->sketch.length + 2);

	tries = tries < affordable ? tries : affordable;
	for (unsigned round = 0; round < budget->rounds && round < affordable / tries; round++) {
		Opening opening = {find_stock(&contest->start, contest->sketch, tries, round),
		                   .draft = contest->start};

		if (!opening.stock.count)
			continue;
		draft_stock(&opening.draft, &opening.stock);
		enter(contest, &opening);
	}
}

static void enter_seed(Contest *contest, const char *seed, size_t length)
{
	Opening opening = {.draft = contest->start};
	Draft *draft = &opening.draft;

	if (!grow_seed(seed, length, &draft->tape, &draft->pen.cost, &opening.margin))
		return;
	memcpy(opening.seed, seed, length);
	draft->pen.at = draft->tape.at;
	enter(contest, &opening);
}

static void enter_table(Contest *contest)
{
	size_t left = contest->budget->seeds;

	for (const char *const *line = seed_lines; *line; line++)
		for (const char *seed = *line; *seed && left; left--) {
			size_t length = strcspn(seed, " ");

			enter_seed(contest, seed, length);
			seed += length + (seed[length] == ' ');
		}
}

/* Enters each seed that has one command more, which may cancel one that is there. */
static void enter_relatives(Contest *contest, const char *seed)
{
	size_t length = strlen(seed);
	Buffer relative = {0};

	for (size_t at = 0; at < length; at++)
		for (const char *command = "+-<>"; *command; command++) {
			if (at && seed[at - 1] == *command)
				continue;
			relative.count = 0;
			emit_commands(&relative, seed, at);
			emit_commands(&relative, command, 1);
			emit_commands(&relative, seed + at, length - at);
			/* A first '<' would cancel against the margin, and spoil the count. */
			if (strchr("+-", *buffer_string(&relative)))
				enter_seed(contest, relative.items, relative.count);
		}
	release(relative.items);
}

static bool is_twin(const Opening *one, const Opening *other)
{
	return one->score == other->score && one->draft.tape.at == other->draft.tape.at &&
	       memcmp(one->draft.tape.cells, other->draft.tape.cells, TAPE_CELLS) == 0;
}

/* Keeps the distinct openings of lowest score, in order. */
static void keep_best(Contest *contest, size_t count)
{
	Opening *openings = contest->openings.items;

	for (size_t i = 0; i < count && i < contest->openings.count; i++) {
		size_t best = i;

		for (size_t rival = i + 1; rival < contest->openings.count; rival++)
			if (is_twin(&openings[rival], &openings[best]))
				openings[rival--] = POP(contest->openings);
			else if (openings[rival].score < openings[best].score)
				best = rival;
		Opening passed = openings[i];
		openings[i] = openings[best];
		openings[best] = passed;
	}
	if (count < contest->openings.count)
		contest->openings.count = count;
}

static void fill_places(Contest *contest)
{
	keep_best(contest, contest->places);
	if (contest->openings.count && contest->openings.count == contest->places)
		contest->bar = LAST(contest->openings).score;
}

static void breed_best_seeds(Contest *contest)
{
	size_t left = contest->budget->parents, count = contest->openings.count;

	for (size_t i = 0; i < count && left; i++) {
		Opening parent = contest->openings.items[i];

		if (!parent.seed[0] || parent.has_bred)
			continue;
		contest->openings.items[i].has_bred = true;
		enter_relatives(contest, parent.seed);
		left--;
	}
	fill_places(contest);
}

static void run_heat(Contest *contest, const Passage *passage)
{
	size_t count = contest->openings.count;
	size_t breadth = breadth_for(contest->budget->heat_work / count, passage->bytes.length, 1);
	Room room = *contest->start.room;

	for (size_t i = 0; i < count; i++) {
		Opening *opening = &contest->openings.items[i];
		Draft trial = opening->draft;

		memcpy(room.homes, trial.tape.cells, TAPE_CELLS);
		trial.room = &room;
		draft_passage(&trial, passage, breadth, true);
		opening->score = draft_score(&trial);
	}
	keep_best(contest, (count + 3) / 4);
}

static void write_opening(Draft *draft, const Opening *opening)
{
	Buffer *code = draft->pen.code;

	if (opening->stock.count)
		draft_stock(draft, &opening->stock);
	if (opening->seed[0] && code) {
		emit_command(code, '>', opening->margin);
		emit_commands(code, opening->seed, strlen(opening->seed));
	}
	*draft = opening->draft;
	draft->pen.code = code;
}

void draft_opening(Draft *draft, const Passage *passage, const Allowance *budget)
{
	Buffer sketch = sketch_of(passage, budget->sketch);
	Contest contest = {budget,
	                   draft_trial(draft->room, &draft->tape),
	                   {(const uint8_t *)sketch.items, sketch.count},
	                   .bar = UINT64_MAX};
	Passage judged =
	    passage->bytes.length > budget->sketch ? (Passage){.bytes = contest.sketch} : *passage;

	contest.places =
	    1 + budget->heat_work / (FIRST_BREADTH * (judged.bytes.length + SETUP_WORK));
	enter_stocks(&contest);
	enter_table(&contest);
	fill_places(&contest);
	for (int generation = 0; generation < GENERATIONS; generation++)
		breed_best_seeds(&contest);
	PUSH(contest.openings, (Opening){.draft = contest.start});
	while (contest.openings.count > 1)
		run_heat(&contest, &judged);
	write_opening(draft, contest.openings.items);
	release(contest.openings.items);
	release(sketch.items);
}
