/*
 * Copies the source with code in place of each literal. The code has only balanced loops and ends
 * where it began, so save-and-recall counts through it as if it were not there. Equal literals
 * share one search.
 */
#include "cmd/bf-text/literals.h"
#include "common/brainfuck/constant.h"
#include "common/text/text.h"

/* Later strings get a quick search, so that a program with thousands does not take minutes. */
enum { CAREFUL_STRINGS = 100 };

typedef struct {
	LiteralRules rules;
	Constants constants;
	size_t strings; /* searched for so far */
} Replacer;

static void write_character(Replacer *replacer, unsigned char byte, Buffer *code)
{
	ConstantGoal goal = {.amount = byte,
	                     .scratch_at = replacer->rules.scratch_cells > 0,
	                     .scratch = known_content(0)};

	constant_emit(&replacer->constants, &goal, code);
}

/* A string is often the body of a loop or a branch, where the current cell is not zero. */
static TextCell current_cell(LiteralRules rules)
{
	if (rules.starts_on_zero)
		return (TextCell){known_content(0), LEAVE_ZERO};
	return (TextCell){.leave = rules.scratch_cells ? LEAVE_AS_FOUND : LEAVE_ZERO};
}

static void write_string(Replacer *replacer, const char *bytes, size_t length, Buffer *code)
{
	TextGoal goal = {bytes,
	                 length,
	                 replacer->rules.cell_bits,
	                 .effort =
	                     replacer->strings++ < CAREFUL_STRINGS ? EFFORT_CAREFUL : EFFORT_QUICK,
	                 .width = replacer->rules.scratch_cells + 1,
	                 .balanced = true};

	goal.cells[0] = current_cell(replacer->rules);
	for (size_t i = 1; i < goal.width; i++)
		goal.cells[i] = (TextCell){known_content(0), LEAVE_ZERO};
	text_emit(&goal, code);
}

/* Of the later stages, only bf-uncomment does not know literals, and it looks for nothing else. */
static void escape_comment_marks(Spelling literal, Buffer *code)
{
	for (uint32_t i = 0; i < literal.length; i++) {
		if (literal.text[i] == '#')
			buffer_puts(code, "\\x23");
		else
			buffer_put(code, literal.text[i]);
	}
}

static void write_literal(Replacer *replacer, Spelling value, Buffer *code)
{
	if (replacer->rules.structured)
		escape_comment_marks(value, code);
	else if (value.text[0] == '"')
		write_string(replacer, value.text + 1, value.length - 1, code);
	else
		write_character(replacer, (unsigned char)value.text[1], code);
}

/* With -g each token gets its origin, since the code of a literal shifts the columns after it. */
static void copy_tokens(Output *output, Span span)
{
	const Buffer *text = &output->diag->source->text;
	Offset done = span.start;
	bool after_end = true;

	for (Offset at = span.start; output->marks_origins && at < span_end(span);) {
		Character next = utf8_decode(text->items + at, text->count - at);

		if (!unicode_is_space(next.code) && (after_end || ends_token(next.code))) {
			output_copy(output, span_between(done, at));
			output_relay(output, at);
			output_origin(output, done = at, NULL);
		}
		after_end = ends_token(next.code);
		at += next.length;
	}
	output_copy(output, span_between(done, span_end(span)));
}

/* Copies what lies between literals. Whole lines without one need no origins of their own. */
static void copy_between(Output *output, Offset start, Offset end)
{
	const char *text = output->diag->source->text.items;
	Offset first_line = start, last_line = end;

	while (first_line && first_line < end && text[first_line - 1] != '\n')
		first_line++;
	while (last_line > first_line && text[last_line - 1] != '\n')
		last_line--;
	copy_tokens(output, span_between(start, first_line));
	if (output->marks_origins)
		origins_mark(&output->origins, (Offset)output->text.count, (Origin){0});
	(output->diag->source->origins.marks.count ? copy_tokens : output_copy)(
	    output, span_between(first_line, last_line));
	copy_tokens(output, span_between(last_line, end));
}

void replace_literals(Output *output, LiteralRules rules, Literals literals)
{
	const Buffer *text = &output->diag->source->text;
	Replacer replacer = {rules, {.cell_bits = rules.cell_bits}, 0};
	ARRAY(Span) written = {0}; /* where each value's code first stands in the output */
	Buffer code = {0};
	Offset done = 0;

	for (size_t i = 0; i < literals.all.count; i++) {
		FoundLiteral literal = literals.all.items[i];

		copy_between(output, done, literal.span.start);
		output_relay(output, literal.span.start);
		output_origin(output, literal.span.start, NULL);
		done = span_end(literal.span);
		code.count = 0;
		if (literal.value >= written.count) {
			write_literal(&replacer, literals.values.spellings.items[literal.value],
			              &code);
			PUSH(written, (Span){(Offset)output->text.count, (uint32_t)code.count});
		} else if (written.items[literal.value].length) {
			Span first = written.items[literal.value];

			buffer_append(&code, output->text.items + first.start, first.length);
		}
		if (!ends_token(utf8_decode(text->items + done, text->count - done).code))
			buffer_put(&code, ' ');
		output_check(output, code.count, literal.span, NULL);
		buffer_append(&output->text, code.items, code.count);
	}
	copy_between(output, done, (Offset)text->count);
}
