#include "cmd/bf-gen/read/reader.h"

static void read_option(IlReader *reader, CodegenOptions *options)
{
	read_arguments(reader);
	for (const IlOption *option = il_options; option->word; option++) {
		if (strcmp(option->word, reader->arguments.items[0].bytes) == 0) {
			*il_option_in(options, option) = true;
			return;
		}
	}
	REFUSE(reader, reader->arguments.items[0].span, "there is no such option");
}

IlReader start_reading(Diag *diag, CodegenOptions *options)
{
	IlReader reader = {.scanner = {diag, 0, (Offset)diag->source->text.count}};
	Offset start = 0;

	for (size_t i = 0; i < IL_STATEMENT_COUNT; i++)
		names_intern(&reader.names, il_forms[i].word, strlen(il_forms[i].word));
	PUSH(reader.blocks, (IlBlock){.statement = IL_SCOPE});
	for (; read_heading(&reader) && reader.statement == IL_OPTION && !reader.results.count;
	     start = reader.scanner.at)
		read_option(&reader, options);
	reader.scanner.at = start;
	return reader;
}

void read_program(IlReader *reader, ModuleBuilder *builder)
{
	Offset end = reader->scanner.end;

	reader->builder = builder;
	while (read_heading(reader)) {
		gen_origin(builder, reader->word, NULL);
		read_arguments(reader);
		build_line(reader);
	}
	if (reader->block)
		REFUSE(reader, reader->blocks.items[reader->block].span, "this block has no 'end'");
	for (size_t i = 0; i < reader->meanings.count; i++)
		if (reader->meanings.items[i].is_undefined)
			REFUSE(reader, reader->meanings.items[i].span,
			       "this function is never defined");
	diag_stop_on_error(reader->scanner.diag);
	gen_origin(builder, (Span){end ? end - 1 : 0, 1}, NULL);
}
