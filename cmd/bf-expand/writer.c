#include "cmd/bf-expand/writer.h"

TextWriter writer_start(MacroProgram *program, Output *output)
{
	Buffer *source = &program->diag->source->text;

	RESERVE(*source, SHORT_PIECE);
	RESERVE(output->text, MIN(source->count, HUGE_PAGE));
	return (TextWriter){.program = program,
	                    .output = output,
	                    .source = source->items,
	                    .next_relay = output_relay(output, 0)};
}

static char last_byte(const TextWriter *writer)
{
	const Buffer *text = &writer->output->text;

	if (!text->count)
		return '\n';
	return LAST(*text);
}

static void separate(TextWriter *writer)
{
	char last = last_byte(writer);

	if (last != '\n' && last != ' ' && last != '(' && last != ';')
		buffer_put(&writer->output->text, ' ');
}

static void end_line(TextWriter *writer)
{
	Buffer *text = &writer->output->text;

	text->count -= last_byte(writer) == ' ';
	buffer_put(text, '\n');
}

static void relay(TextWriter *writer)
{
	if (writer->reached >= writer->next_relay)
		writer->next_relay = output_relay(writer->output, writer->reached);
}

void write_up_to(TextWriter *writer, Offset at)
{
	const char *source = writer->source;

	for (const char *newline;
	     (newline = memchr(source + writer->reached, '\n', at - writer->reached)) != NULL;) {
		end_line(writer);
		writer->reached = (Offset)(newline + 1 - source);
		relay(writer);
	}
	writer->reached = at;
	relay(writer);
	if (at && (source[at - 1] == ' ' || source[at - 1] == '\t'))
		separate(writer);
}

void write_end(TextWriter *writer)
{
	if (writer->undecided.token)
		keep_bare_word(writer);
	write_up_to(writer, (Offset)writer->program->diag->source->text.count);
}

/* A huge program gets one mark for each stretch of a call, so that its markers fit the limit. */
static bool deserves_mark(const Origins *origins, const Call *call)
{
	enum { EXACT_MARKS = 2000000 };

	return origins->marks.count < EXACT_MARKS || !call || !call->number ||
	       LAST(origins->marks).origin.call != call->number;
}

static void append(TextWriter *writer, const char *bytes, uint32_t length, Span site, Call *call)
{
	Output *output = writer->output;

	output_check(output, length, site, call);
	if (output->marks_origins && deserves_mark(&output->origins, call))
		output_origin(output, site.start, call);
	buffer_append(&output->text, bytes, length);
}

void write_any_text(TextWriter *writer, Span text, Call *call)
{
	const char *bytes = program_text(writer->program, text);

	if (writer->undecided.token) {
		keep_bare_word(writer);
		if (is_code(bytes[0]))
			separate(writer);
	}
	append(writer, bytes, text.length, text, call);
}

void write_any_again(TextWriter *writer, Span written, Span site, const Call *call)
{
	Buffer *text = &writer->output->text;

	output_check(writer->output, written.length, site, call);
	RESERVE(*text, written.length);
	buffer_append(text, text->items + written.start, written.length);
}

void write_word(TextWriter *writer, Token *word, const Macro *block, Call *call)
{
	if (writer->undecided.token)
		keep_bare_word(writer);
	writer->undecided = (TokenUse){writer->program, word, block, call};
	writer->undecided_start = writer->output->text.count;
	writer->ended_calls.count = 0;
	writer->words++;
	separate(writer);
	append(writer, program_text(writer->program, word->span), word->span.length, word->span,
	       call);
}

void write_debug(TextWriter *writer, Span site, Call *call)
{
	/* At the start of a line, it could begin a marker or a "#!" line. */
	if (last_byte(writer) == '\n')
		buffer_put(&writer->output->text, ' ');
	append(writer, "#", 1, site, call);
	writer->words++;
}

void note_call_ended(TextWriter *writer, const Call *call)
{
	if (writer->undecided.call != call)
		return;
	PUSH(writer->ended_calls, *call);
	writer->undecided.call = call->caller;
}

/* Returns the word, with its whole chain of calls. */
static TokenUse decide(TextWriter *writer)
{
	TokenUse word = writer->undecided;
	Call *ended = writer->ended_calls.items;

	for (size_t i = 1; i < writer->ended_calls.count; i++)
		ended[i - 1].caller = &ended[i];
	if (writer->ended_calls.count)
		word.call = ended;
	writer->undecided.token = NULL;
	return word;
}

void keep_bare_word(TextWriter *writer)
{
	check_bare_word(decide(writer));
}

void end_word(TextWriter *writer)
{
	if (!writer->undecided.token)
		return;
	keep_bare_word(writer);
	separate(writer);
}

void keep_unmatched_call(TextWriter *writer)
{
	report_unmatched_call(decide(writer));
}

/* Only white space follows the word. Line breaks among it have to stay where they are. */
void take_back_word(TextWriter *writer)
{
	Buffer *text = &writer->output->text;
	char *start = text->items + writer->undecided_start;
	const char *newline = memchr(start, '\n', text->count - writer->undecided_start);

	if (newline)
		memset(start, ' ', (size_t)(newline - start));
	else
		text->count = writer->undecided_start;
	writer->undecided.token = NULL;
	writer->words--;
}
