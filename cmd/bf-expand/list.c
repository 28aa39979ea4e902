/* The listing of -l: a line for each definition, in the form that editors jump to. */
#include "cmd/bf-expand/program.h"
#include "common/source/listing.h"

static void put_name(Buffer *listing, const MacroProgram *program, Name name)
{
	if (name != NO_NAME)
		put_visibly(listing, names_text(&program->names, name),
		            program->names.spellings.items[name].length);
}

static void list_macro(Buffer *listing, const MacroProgram *program, const Macro *macro)
{
	OriginLine line = source_place(program->diag->source, macro->span.start).line;

	put_visibly(listing, line.file, strlen(line.file));
	buffer_printf(listing, ":%lu: ", (unsigned long)line.number);
	put_name(listing, program, macro->name);
	for (uint32_t i = 0; i < macro->parameter_count; i++) {
		buffer_put(listing, i ? ';' : '(');
		put_name(listing, program,
		         program->parameters.items[macro->first_parameter + i].name);
	}
	buffer_put(listing, ')');
	if (macro->parent != TOP_LEVEL) {
		buffer_puts(listing, " in ");
		put_name(listing, program, program->macros.items[macro->parent].name);
	}
	buffer_puts(listing, macro->replaced ? " (replaced)\n" : "\n");
}

void list_macros(const MacroProgram *program, Output *output)
{
	for (size_t i = TOP_LEVEL + 1; i < program->macros.count; i++) {
		list_macro(&output->text, program, &program->macros.items[i]);
		output_check(output, 0, program->macros.items[i].span, NULL);
	}
}
