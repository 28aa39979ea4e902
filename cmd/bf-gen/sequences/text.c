/* Constant text, by the search of common/text. Inlining repeats texts, so answers are kept. */
#include "common/text/text.h"
#include "cmd/bf-gen/sequences/sequence.h"
#include "common/containers/names.h"

/* The search gets so many bytes, each text counting a few more. The rest is printed plainly. */
enum { WIDEST_WINDOW = 12, SEARCHED_BYTES = 1 << 16, BYTES_PER_SEARCH = 32 };

/* Text is most of many programs' code, and little of their time. */
enum { STEP_DISCOUNT = 8 };

typedef struct {
	Span code;
	size_t end;
} TextCode;

struct Texts {
	Names questions; /* a text, after a byte for each thing that its code depends on */
	ARRAY(TextCode) answers;
	Buffer question, code;
	size_t searched;
};

Texts *new_texts(void)
{
	return NEW(Texts);
}

/* More cells hold more starting points for letters, but the pointer must also get past them. */
static size_t window_for(size_t length)
{
	size_t width = 2 + length / 3;

	return MIN(width, WIDEST_WINDOW);
}

static TextCode search(Texts *texts, TextGoal *goal, Leave leave)
{
	Buffer code = {0};

	for (size_t i = 0; i < goal->width; i++)
		goal->cells[i] = (TextCell){known_content(0), leave};
	size_t end = text_emit(goal, &code).end;
	TextCode answer = {{(Offset)texts->code.count, (uint32_t)code.count}, end};
	buffer_append(&texts->code, code.items, code.count);
	release(code.items);
	return answer;
}

/* Stops early at the limit on code, for the caller to refuse. */
static void write_plainly(Draft *draft, const char *bytes, size_t length)
{
	Spot cell = claim(draft, 2);

	for (size_t i = 0; i < length && draft->commands.count <= MAX_TEXT; i++) {
		add_constant_using(draft, cell, bytes[i] - (i ? bytes[i - 1] : 0),
		                   shifted(cell, 1));
		go(draft, cell);
		buffer_put(&draft->commands, '.');
	}
	write_pattern(draft, "[-]", "");
	free_cell(draft, cell);
}

/* NULL if the text is new and the search has done its share. */
static const TextCode *answer_for(Texts *texts, TextGoal *goal, bool ends_program)
{
	Buffer *question = &texts->question;

	if (goal->length > SEARCHED_BYTES)
		return NULL;
	question->count = 0;
	buffer_printf(question, "%u %d ", goal->step_weight, ends_program);
	buffer_append(question, goal->bytes, goal->length);
	Name name = names_find(&texts->questions, question->items, question->count);
	if (name != NO_NAME)
		return &texts->answers.items[name];
	if (texts->searched > SEARCHED_BYTES)
		return NULL;
	texts->searched += goal->length + BYTES_PER_SEARCH;
	names_intern(&texts->questions, question->items, question->count);
	TextCode found = search(texts, goal, ends_program ? LEAVE_ANYTHING : LEAVE_ZERO);
	PUSH(texts->answers, found);
	return &LAST(texts->answers);
}

void write_text(Draft *draft, Texts *texts, const char *bytes, size_t length, bool ends_program)
{
	TextGoal goal = {.bytes = bytes,
	                 .length = length,
	                 .cell_bits = 8,
	                 .step_weight = step_weight(draft) / STEP_DISCOUNT,
	                 .effort = EFFORT_QUICK,
	                 .width = window_for(length),
	                 .ends_anywhere = true};

	const TextCode *answer = answer_for(texts, &goal, ends_program);

	if (!answer) {
		write_plainly(draft, bytes, length);
		return;
	}
	Spot window = claim(draft, (unsigned)goal.width);
	go(draft, window);
	write_raw(draft, texts->code.items + answer->code.start, answer->code.length,
	          shifted(window, (int)answer->end));
	free_cell(draft, window);
}

void release_texts(Texts *texts)
{
	release(texts->answers.items);
	release(texts->question.items);
	release(texts->code.items);
	release(texts);
}
