/*
 * One pass gathers evidence for each language: definitions in its form, uses that are typical of
 * it, and misfits that it cannot hold. A single definition in the tool's own form settles that the
 * file is in the right place, whatever its mistakes, so most files are read only that far. Failing
 * that, another language is named if its signs outnumber its misfits.
 */
#include "common/frontend/dialect.h"

#include "common/brainfuck/commands.h"
#include "common/frontend/keywords.h"
#include "common/frontend/scanner.h"

enum { DIALECTS = DIALECT_STRUCTURED + 1 };

typedef struct {
	size_t definitions, uses, misfits;
	Span first_sign;
} Evidence;

typedef struct {
	Scanner scanner;
	Evidence of[DIALECTS];
} DialectClues;

/* What follows a name, if it is a list of nothing but names, numbers and quoted characters. */
typedef struct {
	bool found, has_commas, has_others; /* others are ';' and '|' */
	size_t items;
} PlainList;

static void explain_macro(Diag *diag)
{
	diag_hint(diag, "this looks like the macro language of bf-macro(5), which bf-expand reads; "
	                "compile it with bf-build");
}

static void explain_bfmacro(Diag *diag)
{
	diag_hint(diag, "this looks like bfmacro; compile it with bf-from-bfmacro");
}

static void explain_brainfunct(Diag *diag)
{
	diag_hint(diag, "this looks like Brainfunct; compile it with bf-from-brainfunct");
}

static void explain_structured(Diag *diag)
{
	diag_hint(diag, "this looks like the structured language, which needs bf-lower; end the "
	                "file's name in .sbf, or use 'bf-build -x structured'");
}

static void (*const explanations[DIALECTS])(Diag *) = {
    [DIALECT_MACRO] = explain_macro,
    [DIALECT_BFMACRO] = explain_bfmacro,
    [DIALECT_BRAINFUNCT] = explain_brainfunct,
    [DIALECT_STRUCTURED] = explain_structured,
};

void dialect_explain(Diag *diag, Dialect dialect)
{
	explanations[dialect](diag);
}

static bool spells(const char *text, size_t length, const char *word)
{
	return strlen(word) == length && memcmp(word, text, length) == 0;
}

static bool is_number_type(const char *word, size_t length)
{
	for (size_t i = 0; i < NUMBER_TYPE_COUNT; i++)
		if (spells(word, length, keyword_spellings[i]))
			return true;
	return false;
}

bool dialect_word_is_structured(const char *word, size_t length)
{
	static const Keyword others[] = {KEYWORD_TEXT, KEYWORD_FUNCTION, KEYWORD_PRINT};

	for (size_t i = 0; i < COUNT_OF(others); i++)
		if (spells(word, length, keyword_spellings[others[i]]))
			return true;
	return is_number_type(word, length);
}

static Evidence *sign_of(DialectClues *survey, Dialect dialect, Span span)
{
	Evidence *evidence = &survey->of[dialect];

	if (!evidence->first_sign.length)
		evidence->first_sign = span;
	return evidence;
}

/* Moves past white space and '#' comments, and gives the byte after them. */
static char next_byte(Scanner *scanner)
{
	for (scan_spaces(scanner); scan_peek(scanner, 0) == '#'; scan_spaces(scanner))
		scan_to_line_end(scanner);
	return scan_peek(scanner, 0);
}

static bool take_value(Scanner *scanner)
{
	if (scan_peek(scanner, 0) != '\'' || scan_peek(scanner, 2) != '\'')
		return scan_word(scanner).length > 0;
	scanner->at += 3;
	return true;
}

static PlainList take_plain_list(Scanner *scanner)
{
	PlainList list = {.found = true};
	Scanner ahead = *scanner;

	if (!scan_take(&ahead, "("))
		return (PlainList){0};
	for (char byte; (byte = next_byte(&ahead)) != ')';) {
		if (byte == ',' || byte == ';' || byte == '|') {
			*(byte == ',' ? &list.has_commas : &list.has_others) = true;
			ahead.at++;
		} else if (take_value(&ahead)) {
			list.items++;
		} else {
			return (PlainList){0};
		}
	}
	scanner->at = ahead.at + 1;
	return list;
}

/* Whether "= NUMBER ;" comes next. */
static bool take_constant(Scanner *scanner)
{
	Scanner ahead = *scanner;

	if (!scan_take(&ahead, "="))
		return false;
	char first = next_byte(&ahead);
	if (!(is_digit(first) || first == '\'') || !take_value(&ahead) || next_byte(&ahead) != ';')
		return false;
	*scanner = ahead;
	return true;
}

static bool is_repeater(const char *text, size_t length)
{
	return length > 1 && strspn(text, "0123456789") == length - 1 && text[length - 1] == 'x';
}

/* Those of bfmacro's one-argument macros that a library of another language is unlikely to have. */
static bool is_bfmacro_word(const char *text, size_t length)
{
	static const char *const words[] = {"to",   "at",   "plus",  "minus", "left",  "right",
	                                    "next", "wend", "endif", "input", "output"};

	for (size_t i = 0; i < COUNT_OF(words); i++)
		if (spells(text, length, words[i]))
			return true;
	return false;
}

static void weigh_word(DialectClues *survey, Span word)
{
	Scanner *scanner = &survey->scanner;
	const char *text = scan_text(scanner, word.start);
	bool called = next_byte(scanner) == '(';
	PlainList list = take_plain_list(scanner);
	char after = next_byte(scanner);
	bool fits_bfmacro = list.found && !list.has_others && !is_digit(*text);

	if (list.found && after == '{')
		sign_of(survey, DIALECT_MACRO, word)->definitions++;
	else if (fits_bfmacro ? after == '=' : !called && take_constant(scanner))
		sign_of(survey, DIALECT_BFMACRO, word)->definitions++;
	else if (called && is_number_type(text, word.length))
		sign_of(survey, DIALECT_STRUCTURED, word)->uses++;
	else if (called && is_repeater(text, word.length))
		sign_of(survey, DIALECT_BRAINFUNCT, word)->uses++;
	else if (!fits_bfmacro)
		survey->of[DIALECT_BFMACRO].misfits++;
	else if (list.items == 1 ? is_bfmacro_word(text, word.length) : list.has_commas)
		sign_of(survey, DIALECT_BFMACRO, word)->uses++;
}

static void weigh_ampersand(DialectClues *survey, Span ampersand)
{
	Scanner *scanner = &survey->scanner;

	next_byte(scanner);
	if (!scan_word(scanner).length)
		return;
	next_byte(scanner);
	take_plain_list(scanner);
	if (next_byte(scanner) == '=')
		sign_of(survey, DIALECT_BRAINFUNCT, ampersand)->definitions++;
}

static void weigh_symbol(DialectClues *survey)
{
	Scanner *scanner = &survey->scanner;
	char symbol = scan_peek(scanner, 0);
	Span span = {scanner->at, scan_character(scanner).length};

	scanner->at += span.length;
	if (is_command(symbol) || symbol == ';' || symbol == '(' || symbol == ')')
		return;
	survey->of[DIALECT_MACRO].misfits += symbol == '=';
	survey->of[DIALECT_BFMACRO].misfits += symbol != '=' && symbol != '!';
	survey->of[DIALECT_BRAINFUNCT].misfits += symbol != '=' && symbol != '&' && symbol != '|';
	if (symbol == '&')
		weigh_ampersand(survey, span);
	else if (symbol == '!') /* a push, or a bfmacro comment that may say anything */
		scan_to_line_end(scanner);
	else if (symbol == '?' && next_byte(scanner) == '~')
		sign_of(survey, DIALECT_MACRO, span)->uses++;
}

/* Definitions outweigh any number of uses, since the languages' calls look much alike. */
static bool outweighs(const Evidence *one, const Evidence *other)
{
	if (one->definitions + one->uses <= one->misfits)
		return false;
	return one->definitions > other->definitions || (!other->definitions && !other->uses);
}

/* Gives the first sign of another language, or an empty span. */
static Span find_other(Diag *diag, Dialect own)
{
	DialectClues survey = {.scanner =
	                           scanner_over(diag, (Span){0, (Offset)diag->source->text.count})};
	Dialect best = own;

	for (next_byte(&survey.scanner); !scan_done(&survey.scanner); next_byte(&survey.scanner)) {
		Span word = scan_word(&survey.scanner);

		if (word.length)
			weigh_word(&survey, word);
		else
			weigh_symbol(&survey);
		if (survey.of[own].definitions)
			return (Span){0};
		/* A macro of that name may yet be defined, so bf-expand judges at the call. */
		if (survey.of[DIALECT_STRUCTURED].uses) {
			diag->explain_failure = own == DIALECT_MACRO ? NULL : explain_structured;
			return (Span){0};
		}
	}
	/* A '{' with no '}' anywhere is a slip of the finger. */
	if (!memchr(diag->source->text.items, '}', diag->source->text.count))
		survey.of[DIALECT_MACRO].misfits += survey.of[DIALECT_MACRO].definitions;
	for (int other = 0; other < DIALECTS; other++)
		if (outweighs(&survey.of[other], &survey.of[best]))
			best = (Dialect)other;
	if (best == own)
		return (Span){0};
	diag->explain_failure = explanations[best];
	return survey.of[best].first_sign;
}

void dialect_expect(Diag *diag, Dialect own)
{
	find_other(diag, own);
}

void dialect_expect_or_warn(Diag *diag, Dialect own)
{
	Span sign = find_other(diag, own);

	if (sign.length && diag_warning(diag, sign, "this is the syntax of another language")) {
		diag->explain_failure(diag);
		diag->explain_failure = NULL;
	}
}
