/*
 * The code for a phrase is an opening, which fills cells with bytes near those of the text, and
 * then a walk among those cells. Openings are stocks made for the text, seeds from a table, or
 * nothing. They compete in heats: each heat walks a sketch of the text with a broader beam than the
 * last and keeps the best quarter. The winner gets the broadest walk, over the whole text.
 */
#include "common/phrase.h"

#include "common/bounds.h"
#include "common/phrase_parts.h"

/* What an effort may spend. Work is counted in bytes of text, times tries or rivals. */
typedef struct {
	unsigned rounds;   /* of the search for a stock */
	size_t round_work; /* for each of them */
	size_t seeds;      /* from the top of the table */
	size_t sketch;     /* bytes of the text that openings are judged on */
	size_t heat_work;  /* for each heat */
	size_t walk_work;  /* for the winner */
	size_t least_breadth;
} Budget;

static const Budget budgets[] = {
    [EFFORT_QUICK] = {3, 12000, 0, 120, 600, 1200, 4},
    [EFFORT_CAREFUL] = {16, 60000, 200, 400, 20000, 60000, 8},
    [EFFORT_THOROUGH] = {48, 200000, SIZE_MAX, 1000, 200000, 1000000, 16},
};

enum {
	GREATEST_BREADTH = 2000,
	SETUP_WORK = 16,   /* what starting on a text is like, in bytes */
	CHAPTER = 1 << 20, /* bytes that are studied at a time */
	MOST_WALK_WORK = 64 << 20,
};

typedef struct {
	Stock stock;      /* if it has cells */
	const char *seed; /* or NULL */
	size_t seed_length, margin;
	Draft draft; /* after it, with no buffer */
	uint64_t score;
} Opening;

typedef struct {
	const Budget *budget;
	Draft start;
	Passage passage;
	ARRAY(Opening) openings;
} Contest;

static size_t breadth_for(size_t work, size_t length, size_t least)
{
	size_t breadth = work / (length + SETUP_WORK);

	return breadth < least ? least : breadth > GREATEST_BREADTH ? GREATEST_BREADTH : breadth;
}

/* The start of the text without what loops will print: all that the choice of cells depends on. */
static Buffer sketch_of(const Passage *passage, size_t most)
{
	Buffer sketch = {0};
	size_t next_repeat = 0;

	for (size_t at = 0; at < passage->bytes.length && sketch.count < most; at++) {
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
	return sketch;
}

static void enter_stocks(Contest *contest, Bytes sketch)
{
	size_t tries = contest->budget->round_work / (sketch.length + SETUP_WORK);

	for (unsigned round = 0; round < contest->budget->rounds; round++) {
		Opening opening = {find_stock(&contest->start, sketch, tries, round),
		                   .draft = contest->start};

		if (!opening.stock.count)
			continue;
		draft_stock(&opening.draft, &opening.stock);
		PUSH(contest->openings, opening);
	}
}

static void enter_seeds(Contest *contest)
{
	size_t left = contest->budget->seeds;

	for (const char *const *line = seed_lines; *line; line++)
		for (const char *seed = *line; *seed && left; left--) {
			Opening opening = {
			    .seed = seed, strcspn(seed, " "), .draft = contest->start};
			Draft *draft = &opening.draft;

			if (grow_seed(seed, opening.seed_length, &draft->tape, &draft->pen.cost,
			              &opening.margin)) {
				draft->pen.at = draft->tape.at;
				PUSH(contest->openings, opening);
			}
			seed += opening.seed_length;
			seed += *seed == ' ';
		}
}

/* Keeps the openings of lowest score; of equals, the earliest. */
static void keep_best(Contest *contest, size_t count)
{
	Opening *openings = contest->openings.items;

	for (size_t i = 0; i < count && i < contest->openings.count; i++) {
		size_t best = i;

		for (size_t rival = i + 1; rival < contest->openings.count; rival++)
			if (openings[rival].score < openings[best].score)
				best = rival;
		Opening passed = openings[i];
		openings[i] = openings[best];
		openings[best] = passed;
	}
	if (count < contest->openings.count)
		contest->openings.count = count;
}

static void run_heat(Contest *contest, const Passage *passage)
{
	size_t count = contest->openings.count;
	size_t breadth = breadth_for(contest->budget->heat_work / count, passage->bytes.length, 1);

	for (size_t i = 0; i < count; i++) {
		Opening *opening = &contest->openings.items[i];
		Draft trial = opening->draft;

		draft_passage(&trial, passage, breadth, true);
		opening->score = draft_score(&trial);
	}
	keep_best(contest, (count + 3) / 4);
}

/* A first cut by guesswork, to as many openings as the first heat can afford. */
static void run_qualifier(Contest *contest, Bytes sketch, size_t length)
{
	for (size_t i = 0; i < contest->openings.count; i++) {
		Opening *opening = &contest->openings.items[i];
		const Draft *draft = &opening->draft;

		opening->score =
		    draft_score(draft) + guess_walk(draft->room, &draft->tape, sketch, UINT64_MAX);
	}
	keep_best(contest, 1 + contest->budget->heat_work / (4 * (length + SETUP_WORK)));
}

static const Opening *choose_opening(Contest *contest, bool seeds)
{
	Buffer letters = sketch_of(&contest->passage, contest->budget->sketch);
	Bytes sketch = {(const uint8_t *)letters.items, letters.count};
	Passage judged = contest->passage;

	if (judged.bytes.length > contest->budget->sketch)
		judged = (Passage){.bytes = sketch};
	enter_stocks(contest, sketch);
	if (seeds)
		enter_seeds(contest);
	run_qualifier(contest, sketch, judged.bytes.length);
	PUSH(contest->openings, (Opening){.draft = contest->start});
	while (contest->openings.count > 1)
		run_heat(contest, &judged);
	release(letters.items);
	return contest->openings.items;
}

static void write_opening(Draft *draft, const Opening *opening)
{
	Buffer *code = draft->pen.code;

	if (opening->stock.count)
		draft_stock(draft, &opening->stock);
	if (opening->seed && code) {
		emit_command(code, '>', opening->margin);
		emit_commands(code, opening->seed, opening->seed_length);
	}
	*draft = opening->draft;
	draft->pen.code = code;
}

static Draft write_phrase(const Phrase *phrase, Draft draft, bool seeds, Buffer *code)
{
	const Budget *budget = &budgets[phrase->effort];
	size_t breadth = breadth_for(budget->walk_work, phrase->length, budget->least_breadth);
	Contest contest = {budget, .start = draft};

	if (phrase->length > MOST_WALK_WORK / breadth)
		breadth = breadth_for(MOST_WALK_WORK, phrase->length, 1);
	draft.pen.code = code;
	if (!phrase->length)
		draft_finish(&draft);
	for (size_t at = 0; at < phrase->length && draft.pen.cost.size <= MAX_TEXT + CHAPTER;
	     at += CHAPTER) {
		size_t left = phrase->length - at;

		contest.passage = study_passage(
		    (Bytes){(const uint8_t *)phrase->bytes + at, left < CHAPTER ? left : CHAPTER});
		if (!at)
			write_opening(&draft, choose_opening(&contest, seeds));
		draft_passage(&draft, &contest.passage, breadth, left <= CHAPTER);
		release(contest.passage.repeats.items);
	}
	release(contest.openings.items);
	return draft;
}

/* A number too large for a byte is dear to put back, so its cell is the last resort. */
static void describe_window(const Phrase *phrase, Room *room, Tape *tape)
{
	int last_resort = NO_CELL;

	for (int i = 0; i < room->width; i++) {
		PhraseCell cell = phrase->cells[i];
		uint32_t value =
		    cell.content.known ? cell.content.value & cell_mask(phrase->cell_bits) : 0;

		room->found[i] = (Content){cell.content.known, value};
		if (cell.content.known && value <= UINT8_MAX)
			tape->cells[i] = (uint8_t)value;
		else
			tape->foreign |= only_cell(i);
		if (cell.leave != LEAVE_ANYTHING)
			room->wanted[i] =
			    cell.leave == LEAVE_ZERO ? known_content(0) : room->found[i];
		if (cell.leave == LEAVE_AS_FOUND && has_cell(tape->foreign, i)) {
			room->locked |= only_cell(i);
			last_resort = cell.content.known ? i : last_resort;
		}
		room->tidies |= room->wanted[i].known;
	}
	if (last_resort != NO_CELL && room->locked == only_cell(room->width) - 1)
		room->locked &= ~only_cell(last_resort);
}

PhraseResult phrase_emit(const Phrase *phrase, Buffer *code)
{
	Constants constants = {.cell_bits = phrase->cell_bits, .step_weight = phrase->step_weight};
	Room room = open_room(&constants, (int)phrase->width);
	Tape tape = {.at = (int)phrase->start};

	room.scans = !phrase->balanced;
	room.end = phrase->ends_anywhere ? NO_CELL : (int)phrase->end;
	describe_window(phrase, &room, &tape);
	Draft draft = write_phrase(phrase, draft_trial(&room, &tape), false, code);
	PhraseResult result = {.cost = draft.pen.cost, .end = (size_t)draft.tape.at};
	for (int cell = 0; cell < room.width; cell++)
		result.cells[cell] =
		    room.wanted[cell].known ? room.wanted[cell] : draft_content(&draft, cell);
	close_room(&room);
	return result;
}

Cost phrase_emit_program(const Phrase *phrase, Buffer *code)
{
	Constants constants = {.cell_bits = phrase->cell_bits, .step_weight = phrase->step_weight};
	Room room = open_room(&constants, TAPE_CELLS);
	Draft start = draft_trial(&room, &(Tape){0});
	Cost cost = write_phrase(phrase, start, phrase->cell_bits == 8, code).pen.cost;

	close_room(&room);
	return cost;
}
