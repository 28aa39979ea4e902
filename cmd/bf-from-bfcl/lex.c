/*
 * Source to tokens. Spaces and comments may stand even between the two characters of an operator,
 * as in "a[i] = 1", so what the characters mean depends on whether a value has just ended: "*!"
 * starts a loop where a value is due, and multiplies by a negation after one.
 */
#include "cmd/bf-from-bfcl/syntax.h"
#include "common/base/leave.h"
#include "common/frontend/scanner.h"

typedef struct {
	Scanner scanner;
	Syntax *syntax;
	Buffer scratch;
} BfclLexer;

typedef enum { ANYWHERE, BEFORE_VALUE, AFTER_VALUE } Position;

typedef struct {
	char text[3];
	Kind kind;
	Position position;
} Sign;

/* The first that fits is taken. */
static const Sign signs[] = {
    {";", SEMICOLON, ANYWHERE},    {"(", OPEN, ANYWHERE},        {")", CLOSE, ANYWHERE},
    {"{", BLOCK, ANYWHERE},        {"}", CLOSE_BLOCK, ANYWHERE}, {".", PRINT, ANYWHERE},
    {",", READ, ANYWHERE},         {"~", PARAMETER, ANYWHERE},   {"^", LENGTH, ANYWHERE},
    {"->", CALL, ANYWHERE},        {"++", INCREMENT, ANYWHERE},  {"--", DECREMENT, ANYWHERE},
    {"*!", FOREVER, BEFORE_VALUE}, {"!*", FOREVER, ANYWHERE},    {"!=", UNEQUAL, ANYWHERE},
    {"!?", IF_ELSE, ANYWHERE},     {"!", NOT, ANYWHERE},         {"[*", FOREACH, AFTER_VALUE},
    {"[", ELEMENT, ANYWHERE},      {"]=", STORE, ANYWHERE},      {"]", CLOSE_ELEMENT, ANYWHERE},
    {"*", TIMES, ANYWHERE},        {"/", QUOTIENT, ANYWHERE},    {"%", REMAINDER, ANYWHERE},
    {"+", PLUS, ANYWHERE},         {"-", MINUS, ANYWHERE},       {"<=", AT_MOST, ANYWHERE},
    {"<", LESS, ANYWHERE},         {">=", AT_LEAST, ANYWHERE},   {">@", DEFINE_SIZED, ANYWHERE},
    {">", GREATER, ANYWHERE},      {"==", EQUAL, ANYWHERE},      {"=", ASSIGN, ANYWHERE},
    {"&", AND, ANYWHERE},          {"|", OR, ANYWHERE},          {"@=", ALIAS, ANYWHERE},
    {"@>", CAST, ANYWHERE},        {"@", DEFINE, ANYWHERE},      {"?*", WHILE, ANYWHERE},
    {"?", IF, ANYWHERE},           {":", FOR, ANYWHERE},
};

const char *spelling_of(Kind kind)
{
	for (size_t i = 0; i < COUNT_OF(signs); i++)
		if (signs[i].kind == kind)
			return signs[i].text;
	return "";
}

const char *type_name(BfclType type)
{
	static const char *const names[] = {"int", "char", "arr", "str", "func", "type", "error"};

	return names[type];
}

static void skip_blanks(Scanner *scanner)
{
	for (scan_spaces(scanner); scan_peek(scanner, 0) == '#'; scan_spaces(scanner)) {
		Span opening = {scanner->at++, 1};

		while (!scan_take(scanner, "#")) {
			if (scan_done(scanner))
				diag_fatal(scanner->diag, opening, NULL,
				           "this comment is never closed; it needs a second '#'");
			scanner->at++;
		}
	}
}

static char next_visible(Scanner ahead)
{
	skip_blanks(&ahead);
	return scan_peek(&ahead, 0);
}

/* After a value, "a - --b" and "a[i] == b" hold no "--" and no "]=" at their first sign. */
static bool splits_otherwise(Kind kind, char following)
{
	return (kind == INCREMENT && following == '+') || (kind == STORE && following == '=') ||
	       (kind == DECREMENT && (following == '-' || following == '>'));
}

static bool take_sign(Scanner *scanner, const Sign *sign, Position position)
{
	Scanner ahead = *scanner;

	if (scan_peek(scanner, 0) != sign->text[0] ||
	    (sign->position != ANYWHERE && sign->position != position))
		return false;
	ahead.at++;
	if (sign->text[1]) {
		skip_blanks(&ahead);
		if (!scan_take(&ahead, sign->text + 1) ||
		    (position == AFTER_VALUE && splits_otherwise(sign->kind, next_visible(ahead))))
			return false;
	}
	*scanner = ahead;
	return true;
}

static BfclType type_named(const Scanner *scanner, Span word)
{
	for (BfclType type = TYPE_INT; type <= TYPE_FUNC; type++)
		if (strlen(type_name(type)) == word.length &&
		    memcmp(type_name(type), scan_text(scanner, word.start), word.length) == 0)
			return type;
	return TYPE_ERROR;
}

/* The next piece of a name or number that has spaces in it; empty if there is none. */
static Span next_piece(Scanner *scanner, bool in_number)
{
	Scanner ahead = *scanner;

	while (scan_take(&ahead, " ") || scan_take(&ahead, "\t"))
		continue;
	bool fits = is_digit(scan_peek(&ahead, 0)) == in_number;
	Span piece = scan_word(&ahead);
	if (!fits || !piece.length || type_named(scanner, piece) != TYPE_ERROR)
		return (Span){0};
	*scanner = ahead;
	return piece;
}

static int64_t number_from(BfclLexer *lexer, Span span)
{
	int64_t number = 0;

	for (const char *digit = buffer_string(&lexer->scratch); *digit; digit++) {
		if (!is_digit(*digit)) {
			diag_error(lexer->scanner.diag, span, "a number holds only decimal digits");
			return 0;
		}
		if (number > (INT64_MAX - (*digit - '0')) / 10) {
			diag_error(lexer->scanner.diag, span,
			           "this number passes the limit of 64 bits for constants");
			return 0;
		}
		number = number * 10 + (*digit - '0');
	}
	return number;
}

static void lex_word(BfclLexer *lexer, Span word, BfclToken *token)
{
	Scanner *scanner = &lexer->scanner;
	Buffer *text = &lexer->scratch;
	bool numeric = is_digit(*scan_text(scanner, word.start));
	BfclType type = type_named(scanner, word);

	if (type != TYPE_ERROR) {
		*token = (BfclToken){TYPE_NAME, .literal.number = type};
		return;
	}
	for (Span piece = word; piece.length; piece = next_piece(scanner, numeric))
		buffer_append(text, scan_text(scanner, piece.start), piece.length);
	Span whole = span_between(word.start, scanner->at);
	if (whole.length > word.length)
		diag_warning(scanner->diag, whole, "spaces are ignored, so this is '%s'",
		             buffer_string(text));
	token->kind = numeric ? NUMBER : NAME;
	token->literal.number = numeric
	                            ? number_from(lexer, whole)
	                            : names_intern(&lexer->syntax->names, text->items, text->count);
}

static _Noreturn void never_closed(Scanner *scanner, Offset start, const char *what)
{
	diag_error(scanner->diag, (Span){start, 1}, "this %s is never closed", what);
	scanner->at = start;
	report_curled_quotes(*scanner, scan_peek(scanner, 0));
	diag_summarize(scanner->diag);
	leave(STATUS_BAD_INPUT);
}

static void lex_string(Scanner *scanner, Buffer *pool)
{
	Offset start = scanner->at++;

	while (!scan_take(scanner, "\"")) {
		if (scan_done(scanner))
			never_closed(scanner, start, "string");
		if (scan_take(scanner, "\\\n"))
			continue;
		if (scan_peek(scanner, 0) == '\\')
			scan_escape(scanner, pool);
		else
			buffer_put(pool, *scan_text(scanner, scanner->at++));
	}
}

static void lex_list(Scanner *scanner, Buffer *pool)
{
	Offset start = scanner->at++;

	for (skip_blanks(scanner); !scan_take(scanner, "$"); skip_blanks(scanner)) {
		Offset at = scanner->at;
		uint64_t number;

		if (scan_done(scanner) || scan_peek(scanner, 0) == ';')
			never_closed(scanner, start, "array");
		scan_refuse_lookalike(scanner);
		if (!scan_number(scanner, 10, &number))
			diag_fatal(scanner->diag, (Span){at, scan_character(scanner).length}, NULL,
			           "an array holds only numbers with spaces between, up to a '$'");
		if (number > UINT8_MAX)
			diag_error(scanner->diag, span_between(at, scanner->at),
			           "this element is above 255, the most that a cell holds");
		buffer_put(pool, (char)number);
	}
}

static int64_t lex_character(Scanner *scanner, Buffer *bytes)
{
	Offset start = scanner->at++;
	Character character = {'\\', 1, true};

	/* A backslash alone between quotes is itself. */
	if (scan_peek(scanner, 2) != '\'' && scan_take(scanner, "\\'"))
		return character.code;
	if (scan_peek(scanner, 0) == '\\') {
		scan_escape(scanner, bytes);
		if (bytes->count)
			character = utf8_decode(bytes->items, bytes->count);
	} else if (!scan_done(scanner)) {
		character = scan_character(scanner);
		scanner->at += character.length;
	}
	if (!scan_take(scanner, "'"))
		never_closed(scanner, start, "char, which holds one character,");
	Span span = span_between(start, scanner->at);
	if (character.code > UINT8_MAX)
		diag_error(scanner->diag, span, "U+%04X does not fit a char; use a string",
		           (unsigned)character.code);
	else if (character.length > 1)
		diag_warning(scanner->diag, span,
		             "this char is the one byte %u, which is not UTF-8 as strings are",
		             (unsigned)character.code);
	return character.code;
}

static void lex_sequence(BfclLexer *lexer, BfclToken *token)
{
	Scanner *scanner = &lexer->scanner;
	Buffer *pool = &lexer->syntax->pool;
	Offset start = (Offset)pool->count, at = scanner->at;

	token->kind = scan_peek(scanner, 0) == '"' ? STRING : LIST;
	(token->kind == STRING ? lex_string : lex_list)(scanner, pool);
	token->literal.bytes = span_between(start, (Offset)pool->count);
	if (token->kind == LIST && pool->count == start)
		diag_error(scanner->diag, span_between(at, scanner->at),
		           "an array needs at least one element");
}

/* False if the character at the cursor starts no token. */
static bool lex_token(BfclLexer *lexer, Position position, BfclToken *token)
{
	Scanner *scanner = &lexer->scanner;
	char first = scan_peek(scanner, 0);
	Span word = scan_word(scanner);

	lexer->scratch.count = 0;
	if (word.length) {
		lex_word(lexer, word, token);
	} else if (first == '"' || first == '$') {
		lex_sequence(lexer, token);
	} else if (first == '\'') {
		token->kind = CHARACTER;
		token->literal.number = lex_character(scanner, &lexer->scratch);
	} else {
		for (size_t i = 0; i < COUNT_OF(signs) && !token->kind; i++)
			if (take_sign(scanner, &signs[i], position))
				token->kind = signs[i].kind;
	}
	return token->kind != END_OF_SOURCE;
}

static bool ends_value(Kind kind)
{
	return kind < BLOCK || kind == CLOSE || kind == CLOSE_BLOCK || kind == CLOSE_ELEMENT;
}

void lex(Syntax *syntax)
{
	Span all = {0, (uint32_t)syntax->diag->source->text.count};
	BfclLexer lexer = {scanner_over(syntax->diag, all), syntax, {0}};
	Scanner *scanner = &lexer.scanner;
	Position position = BEFORE_VALUE;
	Span last = {0};

	RESERVE(syntax->pool, 1);
	for (skip_blanks(scanner); !scan_done(scanner); skip_blanks(scanner)) {
		Offset start = scanner->at;
		BfclToken token = {0};

		if (!lex_token(&lexer, position, &token)) {
			scan_stray(scanner);
			continue;
		}
		token.span = last = span_between(start, scanner->at);
		PUSH(syntax->tokens, token);
		position = ends_value(token.kind) ? AFTER_VALUE : BEFORE_VALUE;
	}
	PUSH(syntax->tokens, (BfclToken){END_OF_SOURCE, .span = last});
	release(lexer.scratch.items);
	diag_stop_on_error(syntax->diag);
}
