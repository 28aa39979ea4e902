/* Tells a .bfm program that was sent here to take the other route. */
#include "cmd/bf-lower/mistakes/mistakes.h"

typedef struct {
	bool declares, has_brainfuck;
} RouteEvidence;

/* "++", "!" and "," come from C as well, and '+' or '>' is a sign only on its own, as in "5(+)". */
static bool is_brainfuck(Reader *reader, const Word *word, bool is_alone)
{
	const char *text = word_text(reader, word);

	if (!is_all_commands(text) || strcmp(text, ",") == 0)
		return false;
	return is_alone || (word->name >= KEYWORD_COUNT && !find_habit(text, strlen(text), false));
}

static void weigh_words(Reader *reader, const Word *first, RouteEvidence *evidence)
{
	for (const Word *word = first; word && !evidence->declares; word = word->next) {
		check_nesting(&reader->stack, 0, "parentheses", word->span, NULL);
		if (word->kind == WORD_PLAIN) {
			evidence->declares =
			    word->name <= KEYWORD_TEXT || word->name == KEYWORD_FUNCTION;
			evidence->has_brainfuck |=
			    is_brainfuck(reader, word, word == first && !word->next);
		} else if (is_parentheses(word)) {
			for (const Phrase *phrase = word->phrases; phrase; phrase = phrase->next)
				weigh_words(reader, phrase->first, evidence);
		}
	}
}

static void explain_route(Diag *diag)
{
	diag_hint(diag,
	          "this looks like a plain macro program, which needs no bf-lower; end the "
	          "file's name in .bfm, or use 'bf-build -x macro', with '-l std' for the library");
}

void hint_at_macro_language(Reader *reader, const Word *words)
{
	RouteEvidence evidence = {0};

	weigh_words(reader, words, &evidence);
	if (evidence.has_brainfuck && !evidence.declares)
		reader->diag->explain_failure = explain_route;
}
