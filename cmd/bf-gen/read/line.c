/* One line: "results = word arguments", with each argument of the sort that the table asks for. */
#include <ctype.h>

#include "cmd/bf-gen/read/reader.h"
#include "common/frontend/literal.h"

enum { WIDEST_VARIABLE = 8 };

Diag *without_origins(IlReader *reader)
{
	reader->scanner.diag->source->origins.marks.count = 0;
	return reader->scanner.diag;
}

static Name name_at(IlReader *reader, Span span)
{
	return names_intern(&reader->names, scan_text(&reader->scanner, span.start), span.length);
}

const char *spelling_at(IlReader *reader, Span span)
{
	return names_text(&reader->names, name_at(reader, span));
}

Term *meaning_at(IlReader *reader, Span name)
{
	Name index = name_at(reader, name);

	while (reader->meanings.count <= index)
		PUSH(reader->meanings, (Term){0});
	return &reader->meanings.items[index];
}

bool is_visible(const IlReader *reader, const Term *term)
{
	const IlBlock *home = &reader->blocks.items[term->block];

	return term->is_global || (term->sort && !home->is_closed &&
	                           home->function == reader->blocks.items[reader->block].function);
}

/* Moves to the next token of the line, if it has one. */
static bool has_token(Scanner *scanner)
{
	while (scan_peek(scanner, 0) != '\n' && unicode_is_space(scan_character(scanner).code))
		scanner->at += scan_character(scanner).length;
	return scan_peek(scanner, 0) != '\n' && scan_peek(scanner, 0) != '#';
}

static Span read_word(IlReader *reader)
{
	Scanner *scanner = &reader->scanner;
	Offset start = scanner->at;

	scan_take(scanner, "-");
	scanner->at += (Offset)strspn(scan_text(scanner, scanner->at), IL_NAME_BYTES);
	if (scanner->at == start) {
		without_origins(reader);
		scan_stray(scanner);
		diag_fail(scanner->diag);
	}
	return span_between(start, scanner->at);
}

static bool is_number(const char *word)
{
	return *word == '-' || is_digit(*word);
}

static _Noreturn void refuse_unknown(IlReader *reader, Span span, bool is_statement)
{
	Nearest nearest = {.word = spelling_at(reader, span)};
	Diag *diag = without_origins(reader);

	diag_error(diag, span, "'%s' is not %s", nearest.word,
	           is_statement ? "a statement" : "defined");
	for (Name name = 0; name < reader->names.spellings.count; name++)
		if (is_statement ? name < IL_STATEMENT_COUNT
		                 : name < reader->meanings.count &&
		                       is_visible(reader, &reader->meanings.items[name]))
			nearest_offer(&nearest, names_text(&reader->names, name));
	diag_suggest(diag, &nearest);
	diag_fail(diag);
}

bool read_heading(IlReader *reader)
{
	Scanner *scanner = &reader->scanner;

	scan_to_token(scanner, "#");
	if (scan_done(scanner))
		return false;
	reader->results.count = 0;
	const char *line = scan_text(scanner, scanner->at);
	if (line[strcspn(line, "=\"'#\n")] == '=') {
		while (has_token(scanner) && !scan_take(scanner, "=")) {
			Span name = read_word(reader);

			if (is_number(scan_text(scanner, name.start)))
				REFUSE(reader, name, "a name starts with a letter, '_' or '.'");
			PUSH(reader->results, name);
		}
		if (!has_token(scanner))
			REFUSE(reader, ((Span){scanner->at, 1}), "a statement must follow the '='");
	}
	reader->word = read_word(reader);
	if (name_at(reader, reader->word) >= IL_STATEMENT_COUNT)
		refuse_unknown(reader, reader->word, true);
	reader->statement = (IlStatement)name_at(reader, reader->word);
	return true;
}

static Integer number_at(IlReader *reader, Span span)
{
	const char *text = scan_text(&reader->scanner, span.start);
	bool is_negative = *text == '-';
	Integer value = integer_of(0);

	if (span.length == is_negative ||
	    strspn(text + is_negative, "0123456789") + is_negative < span.length)
		REFUSE(reader, span, "'%s' is not a decimal number", spelling_at(reader, span));
	for (uint32_t i = is_negative; i < span.length; i++) {
		value =
		    integer_add(integer_multiply(value, integer_of(10)), integer_of(text[i] - '0'));
		if (integer_bits(value) > MOST_BITS + 2)
			REFUSE(reader, span, "this number passes the limit of %d bits",
			       MOST_BITS + 2);
	}
	return is_negative ? integer_subtract(integer_of(0), value) : value;
}

static Term read_quoted(IlReader *reader, char letter)
{
	Buffer value = {0};
	Scanner start = reader->scanner;
	Diag silent = {.source = start.diag->source, .errors = 1, .shown = MAX_MESSAGES};

	/* It is scanned again, aloud, once it is known that the markers must be passed over. */
	reader->scanner.diag = &silent;
	Term term = {SORT_STRING, .span = scan_literal(&reader->scanner, &value)};
	reader->scanner.diag = start.diag;
	if (silent.errors > 1) {
		without_origins(reader);
		scan_literal(&start, &value);
		diag_fail(start.diag);
	}
	term.count = (uint32_t)value.count - 1;
	/* Equal strings share their address, by which the generator knows a name that is reused. */
	term.bytes =
	    names_text(&reader->names, names_intern(&reader->names, value.items + 1, term.count));
	if (value.items[0] == '\'')
		term = (Term){SORT_NUMBER, term.span, .operand = (uint8_t)*term.bytes};
	else if (letter != 'q')
		term.operand = gen_literal(reader->builder, term.bytes, term.count);
	release(value.items);
	return term;
}

static NumberType type_of(const char *word)
{
	for (unsigned bytes = 1; bytes <= WIDEST_VARIABLE; bytes *= 2)
		if ((*word == 'u' || *word == 'i') &&
		    strcmp(word + 1, integer_digits(integer_of(INT64_C(8) * bytes)).text) == 0)
			return (NumberType){(uint8_t)bytes, *word == 'i'};
	return (NumberType){0, false};
}

static Term read_term(IlReader *reader, char letter)
{
	if (is_quote(scan_peek(&reader->scanner, 0)) && letter != 'w')
		return read_quoted(reader, letter);
	Term term = {.span = read_word(reader)};

	if (letter == 't' || letter == 'r' || letter == 'w') {
		term.bytes = spelling_at(reader, term.span);
		term.type = type_of(term.bytes);
	} else if (is_number(scan_text(&reader->scanner, term.span.start))) {
		Integer value = number_at(reader, term.span);

		if (letter == 'c' && integer_up_to(value, UINT32_MAX))
			return (Term){.span = term.span, .count = (uint32_t)value.low};
		term.sort = SORT_NUMBER;
		term.constant = value;
		term.operand = gen_constant(reader->builder, value);
	} else {
		Span span = term.span;

		term = *meaning_at(reader, span);
		if (!term.sort)
			refuse_unknown(reader, span, false);
		if (!is_visible(reader, &term))
			REFUSE(reader, span, "'%s' cannot be used outside the %s that made it",
			       spelling_at(reader, span),
			       reader->blocks.items[term.block].is_closed
			           ? "block"
			           : "function or main program");
		term.span = span;
		/* A choice has got its type once anything but a store has used it. */
		if (term.is_choice && (reader->statement != IL_STORE || letter != 'N'))
			meaning_at(reader, span)->is_variable =
			    meaning_at(reader, span)->is_choice = false;
	}
	return term;
}

/* What the letter asks for, if the term is not that; otherwise NULL. */
static const char *unmet_need(const Term *term, char letter)
{
	Sort sort = term->sort;
	const struct {
		char letter;
		bool is_met;
		const char *need;
	} needs[] = {
	    {'n', sort == SORT_NUMBER, "a number"},
	    {'k', !integer_is_zero(term->constant) && integer_bits(term->constant) <= WHOLE_BITS,
	     "a step in digits, other than 0"},
	    {'l', sort == SORT_TABLE, "a table of texts"},
	    {'m', sort == SORT_ARRAY || sort == SORT_TABLE, "an array or a table"},
	    {'s', sort >= SORT_ARRAY && sort <= SORT_TABLE, "an array, a text or a table"},
	    {'a', sort >= SORT_ARRAY && sort <= SORT_STRING, "an array or a text"},
	    {'x', sort == SORT_TEXT || sort == SORT_STRING, "a text"},
	    {'b', sort == SORT_ARRAY && is_byte_type(term->type) && term->count <= UINT8_MAX,
	     "an array of up to 255 u8"},
	    {'v', sort != SORT_FUNCTION, "a number, an array or a text"},
	    {'c', !sort, "a count in digits"},
	    {'q', sort == SORT_STRING, "a string"},
	    {'f', sort == SORT_FUNCTION, "a function"},
	    {'t', !sort && term->type.bytes, "a type such as u8 or i16"},
	    {'r', !sort && (term->type.bytes || (term->bytes && strcmp(term->bytes, "none") == 0)),
	     "a type or 'none'"},
	};

	for (size_t i = 0; i < COUNT_OF(needs); i++)
		if (needs[i].letter == tolower(letter) && !needs[i].is_met)
			return needs[i].need;
	return isupper(letter) && !term->is_variable ? "a variable that it can change" : NULL;
}

void read_arguments(IlReader *reader)
{
	const IlForm *form = &il_forms[reader->statement];
	const char *letter = form->arguments;

	reader->arguments.count = reader->operands.count = 0;
	for (; has_token(&reader->scanner); letter += letter[1] == '?' ? 2 : letter[1] != '*') {
		if (!*letter)
			REFUSE(reader, ((Span){reader->scanner.at, 1}),
			       "this is one argument too many for '%s'", form->word);
		Term term = read_term(reader, *letter);
		const char *need = unmet_need(&term, *letter);

		if (need)
			REFUSE(reader, term.span, "'%s' needs %s here", form->word, need);
		PUSH(reader->arguments, term);
		PUSH(reader->operands, term.operand);
	}
	if (*letter && letter[1] != '?' && letter[1] != '*')
		REFUSE(reader, reader->word, "'%s' needs more arguments than %zu", form->word,
		       reader->arguments.count);
}
