/* Constant text, by the search in common/phrase.h. Inlining repeats texts, so answers are kept. */
#include "cmd/bf-from-bfcl/sequence.h"
#include "common/names.h"
#include "common/phrase.h"

enum { WIDEST_WINDOW = 8 };

typedef struct {
	Span code;
	size_t end;
} Answer;

struct Texts {
	Names questions; /* a text, after a byte for each thing that its code depends on */
	ARRAY(Answer) answers;
	Buffer question, code;
};

Texts *new_texts(void)
{
	return NEW(Texts);
}

/* More cells hold more starting points for letters, but the pointer must also get past them. */
static size_t window_for(size_t length)
{
	size_t width = 2 + length / 3;

	return width < WIDEST_WINDOW ? width : WIDEST_WINDOW;
}

static Answer search(Texts *texts, Phrase *phrase, Leave leave)
{
	Buffer code = {0};

	for (size_t i = 0; i < phrase->width; i++)
		phrase->cells[i] = (PhraseCell){known_content(0), leave};
	size_t end = phrase_emit(phrase, &code).end;
	Answer answer = {{(Offset)texts->code.count, (uint32_t)code.count}, end};
	buffer_append(&texts->code, code.items, code.count);
	release(code.items);
	return answer;
}

void write_text(Draft *draft, Texts *texts, const char *bytes, size_t length, bool ends_program)
{
	Phrase phrase = {.bytes = bytes,
	                 .length = length,
	                 .cell_bits = 8,
	                 .step_weight = step_weight(draft),
	                 .effort = EFFORT_QUICK,
	                 .width = window_for(length),
	                 .ends_anywhere = true};

	texts->question.count = 0;
	buffer_put(&texts->question, (char)(draft->loops > 0));
	buffer_put(&texts->question, (char)ends_program);
	buffer_append(&texts->question, bytes, length);
	Name name = names_intern(&texts->questions, texts->question.items, texts->question.count);
	if (name == texts->answers.count) {
		Answer found = search(texts, &phrase, ends_program ? LEAVE_ANYTHING : LEAVE_ZERO);

		PUSH(texts->answers, found);
	}
	Answer answer = texts->answers.items[name];
	Spot window = claim(draft, (unsigned)phrase.width);
	go(draft, window);
	write_raw(draft, texts->code.items + answer.code.start, answer.code.length,
	          shifted(window, (int)answer.end));
	free_cell(draft, window);
}

void release_texts(Texts *texts)
{
	release(texts->answers.items);
	release(texts->question.items);
	release(texts->code.items);
	release(texts);
}
