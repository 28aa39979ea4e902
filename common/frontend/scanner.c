#include "common/frontend/scanner.h"

#include "common/brainfuck/commands.h"

Character scan_character(const Scanner *scanner)
{
	return utf8_decode(scan_text(scanner, scanner->at), scanner->end - scanner->at);
}

bool scan_take(Scanner *scanner, const char *literal)
{
	uint32_t length = 0;

	for (; literal[length]; length++)
		if (scan_peek(scanner, length) != literal[length])
			return false;
	scanner->at += length;
	return true;
}

static void scan_while(Scanner *scanner, bool (*belongs)(uint32_t code))
{
	while (!scan_done(scanner)) {
		Character next = {(unsigned char)scan_peek(scanner, 0), 1, true};

		if (next.code >= 0x80)
			next = scan_character(scanner);
		if (!belongs(next.code))
			return;
		scanner->at += next.length;
	}
}

void scan_spaces(Scanner *scanner)
{
	scan_while(scanner, unicode_is_space);
}

void scan_to_line_end(Scanner *scanner)
{
	while (!scan_done(scanner) && scan_peek(scanner, 0) != '\n')
		scanner->at++;
}

void scan_comment(Scanner *scanner)
{
	Span line_break = {0};
	uint32_t code = 0;

	while (!scan_done(scanner) && scan_peek(scanner, 0) != '\n') {
		Character next = {(unsigned char)scan_peek(scanner, 0), 1, true};

		if (next.code >= 0x80)
			next = scan_character(scanner);
		if ((next.code < ' ' || next.code >= 0x80) && unicode_breaks_line(next.code)) {
			line_break = (Span){scanner->at, next.length};
			code = next.code;
		} else if (code && !unicode_is_space(next.code)) {
			diag_warning(scanner->diag, line_break,
			             "U+%04X does not end a line, so what follows is still part of "
			             "the comment",
			             (unsigned)code);
			diag_mend(scanner->diag, line_break, "\n");
			scan_to_line_end(scanner);
			return;
		}
		scanner->at += next.length;
	}
}

char scan_to_token(Scanner *scanner, const char *marks)
{
	for (;; scan_comment(scanner)) {
		scan_spaces(scanner);
		char next = scan_peek(scanner, 0);
		if (!next || !strchr(marks, next))
			return next;
	}
}

Span scan_commands(Scanner *scanner)
{
	Offset start = scanner->at;

	while (is_command(scan_peek(scanner, 0)))
		scanner->at++;
	return span_between(start, scanner->at);
}

static bool belongs_in_word(uint32_t code)
{
	if (code >= 0x80) {
		const Lookalike *lookalike = unicode_lookalike(code);

		return !unicode_is_space(code) && !unicode_is_control(code) &&
		       (!lookalike || lookalike->fits_in_names);
	}
	return code == '_' || is_digit((char)code) ||
	       ((code | 0x20) >= 'a' && (code | 0x20) <= 'z');
}

Span scan_word(Scanner *scanner)
{
	Offset start = scanner->at;

	scan_while(scanner, belongs_in_word);
	return span_between(start, scanner->at);
}

static uint32_t scan_digits(Scanner *scanner, unsigned base, uint32_t most, uint64_t *value)
{
	uint32_t count = 0;

	*value = 0;
	for (unsigned digit; count < most && (digit = digit_value(scan_peek(scanner, 0))) < base;) {
		*value = *value > (UINT64_MAX - digit) / base ? UINT64_MAX : *value * base + digit;
		scanner->at++;
		count++;
	}
	return count;
}

bool scan_number(Scanner *scanner, unsigned base, uint64_t *value)
{
	return scan_digits(scanner, base, UINT32_MAX, value) > 0;
}

static bool scan_code_point(Scanner *scanner, uint32_t digits, Buffer *bytes)
{
	uint64_t code;

	if (scan_digits(scanner, 16, digits, &code) < digits || code > 0x10ffff ||
	    (code >= 0xd800 && code <= 0xdfff))
		return false;
	buffer_put_utf8(bytes, (uint32_t)code);
	return true;
}

static bool scan_byte(Scanner *scanner, unsigned base, uint32_t digits, Buffer *bytes)
{
	uint64_t value;

	if (!scan_digits(scanner, base, digits, &value) || value > 0xff)
		return false;
	buffer_put(bytes, (char)value);
	return true;
}

static bool scan_after_backslash(Scanner *scanner, Buffer *bytes)
{
	static const char letters[] = "abefnrtv\\'\"?", meanings[] = "\a\b\033\f\n\r\t\v\\'\"?";
	char letter = scan_peek(scanner, 0);

	if (scan_done(scanner) || letter == '\n')
		return false;
	if (letter >= '0' && letter <= '7')
		return scan_byte(scanner, 8, 3, bytes);
	scanner->at += scan_character(scanner).length;
	if (letter == 'x')
		return scan_byte(scanner, 16, 2, bytes);
	if (letter == 'u' || letter == 'U')
		return scan_code_point(scanner, letter == 'u' ? 4 : 8, bytes);
	const char *known = letter ? strchr(letters, letter) : NULL;
	if (known)
		buffer_put(bytes, meanings[known - letters]);
	return known != NULL;
}

void scan_escape(Scanner *scanner, Buffer *bytes)
{
	Offset start = scanner->at++;
	char first = scan_peek(scanner, 0);

	if (!scan_after_backslash(scanner, bytes))
		diag_error(scanner->diag, span_between(start, scanner->at),
		           "'%.*s' is not an escape; %s", (int)(scanner->at - start),
		           scan_text(scanner, start),
		           first >= '0' && first <= '7' ? "a byte ends at '\\377'"
		                                        : "write '\\\\' for a backslash");
}

void scan_stray(Scanner *scanner)
{
	Character stray = scan_character(scanner);
	const Lookalike *lookalike = unicode_lookalike(stray.code);
	Span span = {scanner->at, stray.length};
	const char *text = scan_text(scanner, scanner->at);
	unsigned code = stray.code;

	if (lookalike && !*lookalike->ascii)
		diag_error(scanner->diag, span, "stray U+%04X %s; remove it", code,
		           lookalike->name);
	else if (lookalike)
		diag_error(scanner->diag, span, "stray '%.*s' (U+%04X %s); type %s instead",
		           stray.length, text, code, lookalike->name, lookalike->ascii);
	else if (unicode_is_control(code))
		diag_error(scanner->diag, span, "stray control character U+%04X", code);
	else if (code >= 0x80)
		diag_error(scanner->diag, span, "stray '%.*s' (U+%04X)", stray.length, text, code);
	else
		diag_error(scanner->diag, span, "stray '%c'", *text);
	if (lookalike)
		diag_mend(scanner->diag, span, "%s", lookalike->ascii);
	scanner->at += stray.length;
}

bool scan_at_lookalike(const Scanner *scanner)
{
	return !scan_done(scanner) && unicode_lookalike(scan_character(scanner).code);
}

bool refuse_odd_character(Diag *diag, Span word)
{
	Scanner scanner = scanner_over(diag, word);

	for (; !scan_done(&scanner); scanner.at += scan_character(&scanner).length) {
		if (scan_at_lookalike(&scanner) ||
		    unicode_is_control(scan_character(&scanner).code)) {
			scan_stray(&scanner);
			return true;
		}
	}
	return false;
}

void scan_refuse_lookalike(Scanner *scanner)
{
	if (!scan_at_lookalike(scanner))
		return;
	scan_stray(scanner);
	diag_stop_on_error(scanner->diag);
}

void report_curled_quotes(Scanner scanner, char quote)
{
	while (!scan_done(&scanner) && scan_peek(&scanner, 0) != '\n') {
		Character next = scan_character(&scanner);
		const Lookalike *lookalike = unicode_lookalike(next.code);

		if (lookalike && strchr(lookalike->ascii, quote))
			scan_stray(&scanner);
		else
			scanner.at += next.length;
	}
}
