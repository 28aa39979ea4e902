/*
 * Only white space and "(){};" separate words, so "x+1", "a[i]" and "a," each arrive as one. The
 * word is searched for what its author meant, from the most telling sign to the least.
 */
#include "cmd/bf-lower/mistakes/mistakes.h"
#include "common/frontend/scanner.h"

static Span part_of(const Word *word, const char *text, const char *part, size_t length)
{
	return (Span){word->span.start + (Offset)(part - text), (uint32_t)length};
}

static bool refuse_comma(SbfParser *parser, const Word *word)
{
	const char *text = word_text(parser->reader, word), *comma = strchr(text, ',');

	if (word->kind != WORD_PLAIN || !comma)
		return false;
	diag_error(parser->diag, part_of(word, text, comma, 1),
	           "arguments are separated by ';', not ','");
	diag_mend(parser->diag, part_of(word, text, comma, 1), ";");
	return true;
}

bool refuse_commas(SbfParser *parser, const Word *parentheses)
{
	for (const Phrase *phrase = parentheses->phrases; phrase; phrase = phrase->next)
		for (const Word *word = phrase->first; word; word = word->next)
			if (refuse_comma(parser, word))
				return true;
	return false;
}

static bool refuse_bare_signs(SbfParser *parser, const Word *word, const char *text)
{
	bool is_brainfuck = is_all_commands(text) && strcmp(text, ",") != 0;

	if (word->name < KEYWORD_COUNT)
		diag_error(parser->diag, word->span, "'%s' needs %s before it%s", text,
		           word->name < KEYWORD_ASSIGN ? "a value" : "a variable",
		           is_brainfuck ? "; Brainfuck belongs in raw(variable; code)" : "");
	else if (is_brainfuck)
		diag_error(parser->diag, word->span, "Brainfuck belongs in raw(variable; code)");
	return is_brainfuck || word->name < KEYWORD_COUNT;
}

static bool refuse_brackets(SbfParser *parser, const Word *word, const char *text)
{
	const char *bracket = strpbrk(text, "[]");

	if (bracket == text)
		diag_error(
		    parser->diag, part_of(word, text, bracket, 1),
		    "there are no square brackets; write row(i), or u8(row() = list(1; 2; 3))");
	else if (bracket)
		diag_error(parser->diag, part_of(word, text, bracket, 1),
		           "an index or a size goes in parentheses, as in %.*s(i)",
		           (int)(bracket - text), text);
	return bracket != NULL;
}

static bool refuse_increment(SbfParser *parser, const Word *word, const char *text)
{
	int length = (int)word->span.length - 2;
	const char *sign = strstr(text, "++") ? strstr(text, "++") : strstr(text, "--");

	if (!sign || (sign != text && sign != text + length))
		return false;
	diag_error(parser->diag, word->span, "there is no '%.2s'; write %.*s %c= 1", sign, length,
	           sign == text ? text + 2 : text, *sign);
	if (length)
		diag_mend(parser->diag, word->span, "%.*s %c= 1", length,
		          sign == text ? text + 2 : text, *sign);
	return true;
}

static bool refuse_foreign_sign(SbfParser *parser, const Word *word, const char *text)
{
	static const char *const signs[] = {
	    "&&", "||", "**", "===", "!==", "<>", ":=", "//", "/*", "->", "::", "?", ":"};
	const char *found = *text == '!' && text[1] != '=' ? text : NULL;
	size_t length = 1;

	/* As in "else:", the word before a ':' may be the bigger habit. */
	if (text[word->span.length - 1] == ':' && find_habit(text, word->span.length - 1, false)) {
		found = text;
		length = word->span.length - 1;
	}
	for (size_t i = 0; i < COUNT_OF(signs) && !found; i++) {
		found = strstr(text, signs[i]);
		length = strlen(signs[i]);
	}
	if (found)
		report_habit(parser->diag, part_of(word, text, found, length),
		             find_habit(found, length, false));
	return found != NULL;
}

/* The longest operator that the text starts with; 0 if there is none. */
static size_t operator_length(const char *text)
{
	size_t longest = 0;

	for (size_t i = KEYWORD_COMPLEMENT; i < KEYWORD_COUNT; i++) {
		size_t length =
		    i == KEYWORD_OR || i == KEYWORD_AND ? 0 : strlen(keyword_spellings[i]);

		if (length > longest && strncmp(text, keyword_spellings[i], length) == 0)
			longest = length;
	}
	return longest;
}

/* "x=-1" becomes "x = -1". */
static bool refuse_glued_operators(SbfParser *parser, const Word *word, const char *text)
{
	Buffer spaced = {0};
	bool after_operator = false, found = false;

	for (const char *at = text; *at;) {
		size_t length = operator_length(at);

		if (after_operator && *at == '-' && is_digit(at[1]))
			length = 0;
		if (spaced.count && (length || after_operator))
			buffer_put(&spaced, ' ');
		buffer_append(&spaced, at, length ? length : 1);
		at += length ? length : 1;
		found |= after_operator = length > 0;
	}
	if (found && *text == '&' && operator_length(text) == 1)
		diag_error(parser->diag, word->span,
		           "there are no addresses; write just %s, and declare the parameter with "
		           "ref(...)",
		           text + 1);
	else if (found)
		diag_error(parser->diag, word->span,
		           "'%s' is one unknown word; an operator needs spaces around it: %s", text,
		           buffer_string(&spaced));
	if (found && *text != '&')
		diag_mend(parser->diag, word->span, "%s", buffer_string(&spaced));
	release(spaced.items);
	return found;
}

static void report_other_word(SbfParser *parser, const Word *word, const char *text)
{
	const char *dot = strchr(text, '.');

	if (strstr(text, ".."))
		diag_error(parser->diag, word->span,
		           "there are no ranges; write list(1; 2; 3) for cases, or for(i; first; "
		           "limit; body)");
	else if (dot && (is_digit(dot[1]) || is_digit(*text)))
		diag_error(
		    parser->diag, word->span,
		    "'%s' is not a whole number, and there are no others; count in smaller units",
		    text);
	else if (is_numeral(parser->reader, word))
		diag_error(parser->diag, word->span,
		           "'%s' is not a number such as 12, -5, 0xFF or 0b101, and no name starts "
		           "with a digit",
		           text);
	else if (dot == text)
		diag_error(parser->diag, word->span,
		           "a field follows its record without a space, as in p%s", text);
	else
		diag_error(parser->diag, word->span, "'%s' is no name, number or operator", text);
}

void report_odd_word(SbfParser *parser, const Word *word)
{
	const char *text = word_text(parser->reader, word);

	if (!refuse_odd_character(parser->diag, word->span) &&
	    !refuse_bare_signs(parser, word, text) && !refuse_brackets(parser, word, text) &&
	    !refuse_comma(parser, word) && !refuse_increment(parser, word, text) &&
	    !refuse_foreign_sign(parser, word, text) && !refuse_glued_operators(parser, word, text))
		report_other_word(parser, word, text);
}
