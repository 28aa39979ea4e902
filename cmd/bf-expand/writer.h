/*
 * The text of an expansion. Commands are packed without white space, words stand apart, and each
 * line of the output is the line of the source that it came from.
 *
 * Whether a word is a call depends on what follows it, which may come from another macro, as in
 * "apply(m){m()}". So a word is written at once but stays undecided until more is written: a '('
 * may still take it back.
 */
#ifndef EXPAND_WRITER_H
#define EXPAND_WRITER_H

#include "cmd/bf-expand/mistakes.h"

typedef struct {
	MacroProgram *program;
	Output *output;
	const char *source;
	Offset reached; /* in the source: the lines before it have been written */
	Offset next_relay;
	size_t words; /* how many stand in the output, debugging commands included */
	size_t parts; /* how many of the current operand's have said what they give */

	TokenUse undecided;      /* its token is NULL if there is none */
	size_t undecided_start;  /* in the output */
	ARRAY(Call) ended_calls; /* that it was met in, innermost first */
} TextWriter;

/* Most pieces are this short, and copying a fixed size is quicker than copying their own. */
enum { SHORT_PIECE = 16 };

TextWriter writer_start(MacroProgram *program, Output *output);

/* Before each token of the top level: keeps the line breaks and the spacing that lead up to it. */
void write_up_to(TextWriter *writer, Offset at);
void write_end(TextWriter *writer);

void write_any_text(TextWriter *writer, Span text, Call *call);
void write_any_again(TextWriter *writer, Span written, Span site, const Call *call);
void write_word(TextWriter *writer, Token *word, const Macro *block, Call *call);
void write_debug(TextWriter *writer, Span site, Call *call);

/* Each of these decides the word: it stays as text, stays as a failed call, or is a call. */
void keep_bare_word(TextWriter *writer);
void keep_unmatched_call(TextWriter *writer);
void take_back_word(TextWriter *writer);
/* Keeps any undecided word as text, since code comes next. */
void end_word(TextWriter *writer);

/* Saves a call that ends while a word is undecided, for the chain in a later message. */
void note_call_ended(TextWriter *writer, const Call *call);

/* A point in the output. It is `settled` unless an undecided word could change what follows. */
typedef struct {
	Offset at;
	bool settled;
	size_t words, parts;
} Bookmark;

static inline Bookmark bookmark(const TextWriter *writer)
{
	return (Bookmark){(Offset)writer->output->text.count, !writer->undecided.token,
	                  writer->words, writer->parts};
}

static inline Span written_since(const TextWriter *writer, Bookmark start)
{
	return span_between(start.at, (Offset)writer->output->text.count);
}

/* Only plain code can be copied: words need spaces, parts checks, and -g new origins. */
static inline bool can_be_copied(const TextWriter *writer, Bookmark start)
{
	return start.settled && writer->words == start.words && writer->parts == start.parts &&
	       !(writer->output->marks_origins && written_since(writer, start).length);
}

/* False if the piece is not short, or if there is more to do than copy it. */
static inline bool write_short(TextWriter *writer, const char *bytes, uint32_t length)
{
	Buffer *text = &writer->output->text;
	size_t count = text->count;

	if (length > SHORT_PIECE || count + SHORT_PIECE > text->capacity ||
	    count + SHORT_PIECE > MAX_TEXT || writer->undecided.token ||
	    writer->output->marks_origins)
		return false;
	memmove(text->items + count, bytes, SHORT_PIECE);
	text->count = count + length;
	return true;
}

static inline void write_text(TextWriter *writer, Span text, Call *call)
{
	if (!write_short(writer, writer->source + text.start, text.length))
		write_any_text(writer, text, call);
}

/* Repeats a piece of the output. */
static inline void write_again(TextWriter *writer, Span written, Span site, const Call *call)
{
	if (written.length &&
	    !write_short(writer, writer->output->text.items + written.start, written.length))
		write_any_again(writer, written, site, call);
}

#endif
