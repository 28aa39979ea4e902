/*
 * Every comment in the output. Other interpreters know nothing of '!', so a command that a comment
 * has to show is spelt as a word in braces, and arguments are set apart by spaces. Prose keeps its
 * flow: a comma, a full stop and a hyphen each get something lighter.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "cmd/bf-from-bfmacro/layout.h"
#include "common/base/unicode.h"

typedef struct {
	const char *text;
	Name name;
} Entry;

/* '#' is a command to interpreters that can debug. */
static const char *const spellings[128] = {
    ['+'] = "{plus}",  ['-'] = "{minus}", ['<'] = "{lt}",    ['>'] = "{gt}",   ['['] = "{open}",
    [']'] = "{close}", ['.'] = "{dot}",   [','] = "{comma}", ['#'] = "{hash}",
};

static void put(Layout *layout, const char *text)
{
	layout_append(layout, text, strlen(text));
}

static void put_span(Layout *layout, Span span)
{
	layout_append(layout, text_at(layout->program, span), span.length);
}

static void put_number(Layout *layout, int64_t number)
{
	char digits[24];

	snprintf(digits, sizeof digits, "%" PRId64, number);
	put(layout, digits);
}

static bool is_letter(char byte)
{
	return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

/* The bytes on both sides exist, since a comment lies between its mark and a newline. */
static const char *prose_spelling(const char *at, Character character)
{
	if (*at == ',')
		return ";";
	if (*at == '.' && is_letter(at[-1]) && (at[1] == ' ' || at[1] == '\n'))
		return at[1] == ' ' ? ";" : "";
	if (*at == '-' && is_letter(at[-1]) && is_letter(at[1]))
		return "_";
	if (unicode_is_space(character.code) || unicode_is_control(character.code))
		return " ";
	return character.code < COUNT_OF(spellings) ? spellings[character.code] : NULL;
}

void annotate_comment(Layout *layout, Span comment)
{
	const char *at = text_at(layout->program, comment), *end = at + comment.length;

	layout_break(layout);
	put(layout, "!");
	while (at < end) {
		Character character = utf8_decode(at, (size_t)(end - at));
		const char *spelling = prose_spelling(at, character);

		if (spelling)
			put(layout, spelling);
		else
			layout_append(layout, at, character.length);
		at += character.length;
	}
	layout_break(layout);
}

static void put_argument(Layout *layout, const Argument *argument)
{
	if (*text_at(layout->program, argument->span) == '\'' && spellings[argument->value])
		put_number(layout, argument->value);
	else
		put_span(layout, argument->span);
}

/* The arguments are shown as they are written if `passed` is NULL. */
static void put_call(Layout *layout, Span name, Range arguments, const Argument *const *passed)
{
	put_span(layout, name);
	put(layout, "(");
	for (uint32_t i = 0; i < arguments.count; i++) {
		if (i)
			put(layout, " ");
		put_argument(layout,
		             passed ? passed[i] : argument_at(layout->program, arguments, i));
	}
	put(layout, ")");
}

void annotate_call(Layout *layout, size_t depth, const Statement *call,
                   const Argument *const *passed)
{
	layout_line(layout, depth);
	put(layout, "! ");
	put_call(layout, call->span, call->arguments, passed);
	layout_break(layout);
}

static int compare_entries(const void *a, const void *b)
{
	return strcmp(((const Entry *)a)->text, ((const Entry *)b)->text);
}

/* Calls `show` for each name in the order of their spellings. */
static void show_sorted(Layout *layout, void (*show)(Layout *, Name))
{
	const Program *program = layout->program;
	Entry *entries = allocate(program->symbols.count, sizeof *entries);

	for (Name name = 0; name < program->symbols.count; name++)
		entries[name] = (Entry){names_text(&program->names, name), name};
	qsort(entries, program->symbols.count, sizeof *entries, compare_entries);
	for (size_t i = 0; i < program->symbols.count; i++)
		show(layout, entries[i].name);
	release(entries);
}

static void show_binding(Layout *layout, Name name)
{
	const Symbol *symbol = &layout->program->symbols.items[name];

	if (!symbol->bound)
		return;
	put(layout, " ! ");
	put(layout, names_text(&layout->program->names, name));
	put(layout, "=");
	put_number(layout, symbol->value);
	put(layout, ";\n");
}

void annotate_bindings(Layout *layout)
{
	put(layout, "! ===== bindings: ====\n");
	show_sorted(layout, show_binding);
	put(layout, "! ===== code begins ==\n");
}

static void put_statement(Layout *layout, const Statement *statement)
{
	const char *text = text_at(layout->program, statement->span);

	put(layout, " ");
	if (statement->kind == STATEMENT_CALL)
		put_call(layout, statement->span, statement->arguments, NULL);
	else
		for (uint32_t i = 0; i < statement->span.length; i++)
			put(layout, spellings[(unsigned char)text[i]]);
}

static void show_definition(Layout *layout, Name name)
{
	const Macro *macro = macro_named(layout->program, name);

	if (macro->kind != MACRO_DEFINED)
		return;
	put(layout, " ! ");
	put_call(layout, macro->span, macro->parameters, NULL);
	put(layout, " =");
	for (uint32_t i = 0; i < macro->body.count; i++)
		put_statement(layout, body_at(layout->program, macro, i));
	put(layout, ";\n");
}

void annotate_dump(Layout *layout)
{
	const Program *program = layout->program;

	put(layout, "! ===== macros:  =====\n");
	show_sorted(layout, show_definition);
	put(layout, "! ===== tokens:  =====\n");
	for (size_t i = 0; i < program->top_level.count; i++) {
		if (program->top_level.items[i].kind == STATEMENT_COMMENT)
			continue;
		put(layout, " !");
		put_statement(layout, &program->top_level.items[i]);
		layout_break(layout);
	}
}
