/*
 * Writes the files a line at a time, with a marker wherever the next line is not the one after the
 * last. An import becomes blanks, and if its file goes there, that splits its line in two.
 */
#include "cmd/bf-import/units.h"
#include "common/frontend/literal.h"

typedef struct {
	Output *output;
	OriginLine expected; /* what later stages will take the next line for */
} LineWriter;

typedef struct {
	const Unit *unit;
	size_t word, import; /* the next of each */
} UnitCursor;

static void start_line(LineWriter *writer, Offset at)
{
	Output *output = writer->output;
	OriginLine line = source_place(output->diag->source, at).line;

	if (line.file != writer->expected.file || line.number != writer->expected.number)
		PUSH(output->origins.files,
		     (FileMark){(Offset)output->text.count, line.number, line.file});
	writer->expected = line;
	writer->expected.number++;
	origins_mark(&output->origins, (Offset)output->text.count, (Origin){0});
}

static bool has_changes(const Source *source, UnitCursor cursor, Span line)
{
	const Unit *unit = cursor.unit;

	for (; cursor.word < unit->words.count &&
	       unit->words.items[cursor.word]->word.span.start < span_end(line);
	     cursor.word++)
		if (unit->words.items[cursor.word]->suffix != NO_SUFFIX)
			return true;
	return origins_at(&source->origins, span_end(line) - 1).line ||
	       (cursor.import < unit->imports.count &&
	        unit->imports.items[cursor.import].span.start < span_end(line));
}

static void write_unit(LineWriter *writer, Unit *unit);

static void write_line(LineWriter *writer, UnitCursor *cursor, Span line)
{
	Output *output = writer->output;
	const Source *source = output->diag->source;
	const Unit *unit = cursor->unit;
	bool marks = has_changes(source, *cursor, line), after_end = true;

	for (Offset at = line.start; at < span_end(line); at++) {
		const Import *import = cursor->import < unit->imports.count
		                           ? &unit->imports.items[cursor->import]
		                           : NULL;
		const UnitWord *word =
		    cursor->word < unit->words.count ? unit->words.items[cursor->word] : NULL;
		bool is_blank = import && at >= import->span.start;
		char byte = source->text.items[at];
		uint32_t code = utf8_decode(source->text.items + at, span_end(line) - at).code;
		bool splits = is_blank && !import->unit->is_written;

		if (splits) {
			buffer_repeat(&output->text, '\n', at > line.start);
			write_unit(writer, import->unit);
		}
		if (splits || at == line.start) {
			start_line(writer, at);
			buffer_repeat(&output->text, ' ', at - line.start);
		}
		if (marks && !is_blank && !unicode_is_space(code) &&
		    (after_end || ends_token(code)))
			output_origin(output, at, NULL);
		after_end = ends_token(code);
		buffer_put(&output->text, (char)(is_blank && byte != '\n' ? ' ' : byte));
		if (word && !is_blank && word->suffix != NO_SUFFIX &&
		    at + 1 == word->word.span.start + word->stem)
			buffer_printf(&output->text, "%c%lu", SUFFIX_MARK,
			              (unsigned long)word->suffix);
		cursor->word += word && at + 1 == span_end(word->word.span);
		cursor->import += is_blank && at + 1 == span_end(import->span);
	}
	output_check(output, 0, line, NULL);
}

static void write_unit(LineWriter *writer, Unit *unit)
{
	const char *text = writer->output->diag->source->text.items;
	UnitCursor cursor = {.unit = unit};

	unit->is_written = true;
	for (Offset at = unit->text.start, end; at < span_end(unit->text); at = end) {
		const char *newline = memchr(text + at, '\n', span_end(unit->text) - at);

		end = (Offset)(newline + 1 - text);
		write_line(writer, &cursor, span_between(at, end));
	}
}

void write_units(Importer *importer)
{
	LineWriter writer = {.output = importer->output};

	for (size_t i = 0; i < importer->operands.count; i++)
		if (!importer->operands.items[i]->is_written)
			write_unit(&writer, importer->operands.items[i]);
}
