/* The listing of -N: macros and parameters, and the words that mean them. Nothing is expanded. */
#include "cmd/bf-expand/program.h"
#include "common/frontend/words.h"
#include "common/source/listing.h"

static Span as_written(const MacroProgram *program, Span name)
{
	if (program->structured)
		name.length = unsuffixed_length(program_text(program, name), name.length);
	return name;
}

static void put_name(Buffer *form, const MacroProgram *program, Span name)
{
	buffer_append(form, program_text(program, name), as_written(program, name).length);
}

static Reach body_of(const MacroProgram *program, const Macro *macro)
{
	Source *source = program->diag->source;

	if (!macro->level)
		return (Reach){0};
	Offset end = span_end(program->tokens.items[macro->end - 1].span);
	end += (Offset)strcspn(source->text.items + end, "}");
	return (Reach){NULL, source_place(source, macro->span.start).line.number,
	               source_place(source, end).line.number};
}

static void list_heading(NameListing *listing, const MacroProgram *program, const Macro *macro)
{
	const Parameter *parameters = &program->parameters.items[macro->first_parameter];
	Buffer form = {0};

	put_name(&form, program, macro->span);
	for (uint32_t i = 0; i < macro->parameter_count; i++) {
		buffer_puts(&form, i ? "; " : "(");
		if (parameters[i].name != NO_NAME)
			put_name(&form, program, parameters[i].span);
	}
	buffer_put(&form, ')');
	list_definition(listing, as_written(program, macro->span), "macro", buffer_string(&form),
	                body_of(program, &program->macros.items[macro->parent]));
	for (uint32_t i = 0; i < macro->parameter_count; i++) {
		if (parameters[i].name == NO_NAME)
			continue;
		form.count = 0;
		put_name(&form, program, parameters[i].span);
		buffer_puts(&form, LISTED_REMARK "a parameter of ");
		put_name(&form, program, macro->span);
		list_definition(listing, as_written(program, parameters[i].span), "parameter",
		                buffer_string(&form), body_of(program, macro));
	}
	release(form.items);
}

/* The name is at the start of the word, as "p" is in "p.x". */
static void list_word(NameListing *listing, const MacroProgram *program, uint32_t token,
                      Span definition)
{
	Span name = as_written(program, definition);

	list_use(listing, (Span){program->tokens.items[token].span.start, name.length}, name);
}

void list_names(const MacroProgram *program, Output *output)
{
	NameListing listing = {.source = program->diag->source, .text = &output->text};
	const Parameter *parameters = program->parameters.items;
	const Macro *macros = program->macros.items;

	for (uint32_t at = 0; at < program->tokens.count; at++) {
		const Token *token = &program->tokens.items[at];

		if (token->kind == TOKEN_DEFINITION)
			list_heading(&listing, program, &macros[token->value]);
		else if (token->kind == TOKEN_MACRO)
			list_word(&listing, program, at, macros[token->value].span);
		else if (token->kind == TOKEN_PARAMETER)
			list_word(&listing, program, at, parameters[token->value].span);
		output_check(output, 0, token->span, NULL);
	}
	for (size_t i = 0; i < program->dotted.count; i++)
		list_word(&listing, program, program->dotted.items[i].token,
		          parameters[program->dotted.items[i].parameter].span);
}
