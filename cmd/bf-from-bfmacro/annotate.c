/*
 * Every comment in the output. Other interpreters know nothing of '!', so a command that a comment
 * has to show is spelt as a word in braces, and arguments are set apart by spaces. Prose keeps its
 * flow: a comma, a full stop and a hyphen each get something lighter.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "cmd/bf-from-bfmacro/printer.h"
#include "common/base/unicode.h"

typedef struct {
	const char *text;
	Name name;
} SortedName;

/* '#' is a command to interpreters that can debug. */
static const char *const spellings[128] = {
    ['+'] = "{plus}",  ['-'] = "{minus}", ['<'] = "{lt}",    ['>'] = "{gt}",   ['['] = "{open}",
    [']'] = "{close}", ['.'] = "{dot}",   [','] = "{comma}", ['#'] = "{hash}",
};

static void put(CodePrinter *printer, const char *text)
{
	printer_append(printer, text, strlen(text));
}

static void put_span(CodePrinter *printer, Span span)
{
	printer_append(printer, text_at(printer->program, span), span.length);
}

static void put_number(CodePrinter *printer, int64_t number)
{
	char digits[24];

	snprintf(digits, sizeof digits, "%" PRId64, number);
	put(printer, digits);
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

void annotate_comment(CodePrinter *printer, Span comment)
{
	const char *at = text_at(printer->program, comment), *end = at + comment.length;

	printer_break(printer);
	put(printer, "!");
	while (at < end) {
		Character character = utf8_decode(at, (size_t)(end - at));
		const char *spelling = prose_spelling(at, character);

		if (spelling)
			put(printer, spelling);
		else
			printer_append(printer, at, character.length);
		at += character.length;
	}
	printer_break(printer);
}

static void put_argument(CodePrinter *printer, const BfmacroArgument *argument)
{
	if (*text_at(printer->program, argument->span) == '\'' && spellings[argument->value])
		put_number(printer, argument->value);
	else
		put_span(printer, argument->span);
}

/* The arguments are shown as they are written if `passed` is NULL. */
static void put_call(CodePrinter *printer, Span name, ItemSlice arguments,
                     const BfmacroArgument *const *passed)
{
	put_span(printer, name);
	put(printer, "(");
	for (uint32_t i = 0; i < arguments.count; i++) {
		if (i)
			put(printer, " ");
		put_argument(printer,
		             passed ? passed[i] : argument_at(printer->program, arguments, i));
	}
	put(printer, ")");
}

void annotate_call(CodePrinter *printer, size_t depth, const Statement *call,
                   const BfmacroArgument *const *passed)
{
	printer_line(printer, depth);
	put(printer, "! ");
	put_call(printer, call->span, call->arguments, passed);
	printer_break(printer);
}

static int compare_entries(const void *a, const void *b)
{
	return strcmp(((const SortedName *)a)->text, ((const SortedName *)b)->text);
}

/* Calls `show` for each name in the order of their spellings. */
static void show_sorted(CodePrinter *printer, void (*show)(CodePrinter *, Name))
{
	const BfmacroProgram *program = printer->program;
	SortedName *entries = allocate(program->symbols.count, sizeof *entries);

	for (Name name = 0; name < program->symbols.count; name++)
		entries[name] = (SortedName){names_text(&program->names, name), name};
	qsort(entries, program->symbols.count, sizeof *entries, compare_entries);
	for (size_t i = 0; i < program->symbols.count; i++)
		show(printer, entries[i].name);
	release(entries);
}

static void show_binding(CodePrinter *printer, Name name)
{
	const BfmacroSymbol *symbol = &printer->program->symbols.items[name];

	if (!symbol->bound)
		return;
	put(printer, " ! ");
	put(printer, names_text(&printer->program->names, name));
	put(printer, "=");
	put_number(printer, symbol->value);
	put(printer, ";\n");
}

void annotate_bindings(CodePrinter *printer)
{
	put(printer, "! ===== bindings: ====\n");
	show_sorted(printer, show_binding);
	put(printer, "! ===== code begins ==\n");
}

static void put_statement(CodePrinter *printer, const Statement *statement)
{
	const char *text = text_at(printer->program, statement->span);

	put(printer, " ");
	if (statement->kind == STATEMENT_CALL)
		put_call(printer, statement->span, statement->arguments, NULL);
	else
		for (uint32_t i = 0; i < statement->span.length; i++)
			put(printer, spellings[(unsigned char)text[i]]);
}

static void show_definition(CodePrinter *printer, Name name)
{
	const BfmacroDefinition *macro = macro_named(printer->program, name);

	if (macro->kind != MACRO_DEFINED)
		return;
	put(printer, " ! ");
	put_call(printer, macro->span, macro->parameters, NULL);
	put(printer, " =");
	for (uint32_t i = 0; i < macro->body.count; i++)
		put_statement(printer, body_at(printer->program, macro, i));
	put(printer, ";\n");
}

void annotate_dump(CodePrinter *printer)
{
	const BfmacroProgram *program = printer->program;

	put(printer, "! ===== macros:  =====\n");
	show_sorted(printer, show_definition);
	put(printer, "! ===== tokens:  =====\n");
	for (size_t i = 0; i < program->top_level.count; i++) {
		if (program->top_level.items[i].kind == STATEMENT_COMMENT)
			continue;
		put(printer, " !");
		put_statement(printer, &program->top_level.items[i]);
		printer_break(printer);
	}
}
