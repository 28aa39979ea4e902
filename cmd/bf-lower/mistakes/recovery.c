/*
 * Panic-mode recovery, which keeps one slip from drawing many messages. In "int x = 5" the error is
 * at "int"; the rest of the line is passed over, and x is never reported as undeclared.
 */
#include "cmd/bf-lower/mistakes/mistakes.h"
#include "common/frontend/scanner.h"

void excuse_word(SbfParser *parser, const Word *word)
{
	Scanner scanner = scanner_over(parser->diag, word->span);

	check_nesting(&parser->reader->stack, 0, "parentheses", word->span, NULL);
	if (is_parentheses(word))
		for (const Phrase *phrase = word->phrases; phrase; phrase = phrase->next)
			for (const Word *inner = phrase->first; inner; inner = inner->next)
				excuse_word(parser, inner);
	if (word->kind != WORD_PLAIN)
		return;
	parser->names[word->name].is_excused = true;
	while (!scan_done(&scanner)) {
		Span part = scan_word(&scanner);
		Name name = names_find(&parser->reader->names, scan_text(&scanner, part.start),
		                       part.length);

		if (name != NO_NAME)
			parser->names[name].is_excused = true;
		scanner.at += !part.length;
	}
}

SyntaxNode *give_up(SbfParser *parser, const Word *word)
{
	for (; parser->at && on_same_line(parser->reader, word->span, parser->at->span);
	     parser->at = parser->at->next)
		excuse_word(parser, parser->at);
	return error_node(parser, word);
}

bool starts_operand(const SbfParser *parser, const Word *word)
{
	return word->kind != WORD_PLAIN || word->spelling <= KEYWORD_COMPLEMENT ||
	       word->name == KEYWORD_MINUS || meaning_of(parser, word) ||
	       is_numeral(parser->reader, word);
}
