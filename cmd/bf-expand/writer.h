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
	Program *program;
	Output *output;
	Offset reached; /* in the source: the lines before it have been written */
	size_t words;   /* how many stand in the output, debugging commands included */

	Sighting undecided;      /* its token is NULL if there is none */
	size_t undecided_start;  /* in the output */
	ARRAY(Call) ended_calls; /* that it was met in, innermost first */
} Writer;

/* Before each token of the top level: keeps the line breaks and the spacing that lead up to it. */
void write_up_to(Writer *writer, Offset at);
void write_end(Writer *writer);

void write_text(Writer *writer, Span text, Call *call);
void write_again(Writer *writer, Span written, Span site, const Call *call);
void write_word(Writer *writer, Token *word, const Macro *block, Call *call);
void write_debug(Writer *writer, Span site, Call *call);

/* The three fates of the undecided word. */
void keep_bare_word(Writer *writer);
void keep_unmatched_call(Writer *writer);
void take_back_word(Writer *writer);

/* To be told while a word is undecided, so that a message can still show the calls around it. */
void note_call_ended(Writer *writer, const Call *call);

#endif
