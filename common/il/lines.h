/*
 * The statements that a front end has built so far. They become text only at the end, since a
 * variable gets its name, and an array perhaps its size, after it is made.
 */
#ifndef IL_LINES_H
#define IL_LINES_H

#include "common/il/statements.h"
#include "common/il/writer.h"

/* What an Operand stands for: a constant, or else the text that is written for it. */
typedef struct {
	Integer value;
	const char *text;
	uint32_t serial; /* if not 0 it follows the text, to make a name that no other has */
	uint32_t line; /* counted from 1: the one that declares this array, or this text's table */
} IlTerm;

typedef struct {
	Offset at;
	Call *call;
} IlPlace;

typedef struct {
	IlStatement statement;
	uint32_t results, end; /* how many of its terms come before the '=', and where they end */
	IlPlace place;
	bool is_static;
} IlLine;

typedef struct {
	Operand name;
	size_t parameters;
	bool has_result;
} IlFunction;

struct Builder {
	Output *output;
	ARRAY(IlTerm) terms;     /* by operand */
	ARRAY(Operand) operands; /* of all the lines */
	ARRAY(IlLine) lines;
	ARRAY(IlFunction) functions;
	ARRAY(IlPlace) interrupted; /* by the definitions that are open */
	IlPlace place;
	bool is_static;
	uint32_t names;
	Arena arena;
};

/* `text` must last until the end. */
Operand il_word(Builder *builder, const char *text);
Operand il_type(Builder *builder, NumberType type);
/* Makes a name's text like the user's own, if the language allows that. */
void il_rename(Builder *builder, Operand name, const char *wanted);

/* Starts a line whose results get new names, and gives the first. The others follow it. */
Operand il_line(Builder *builder, IlStatement statement, size_t results);
void il_arguments(Builder *builder, const Operand *arguments, size_t count);

#endif
