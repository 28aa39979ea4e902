/* Messages about what expansion meets. Each is worked out once for its place. */
#ifndef EXPAND_MISTAKES_H
#define EXPAND_MISTAKES_H

#include "cmd/bf-expand/program.h"

/* A token that expansion has reached, the macro whose body holds it, and the calls under way. */
typedef struct {
	MacroProgram *program;
	Token *token;
	const Macro *block;
	const Call *call;
} TokenUse;

/*
 * A word or a macro's name that stays in the output, with no '(' after it. True if it looks wrong.
 */
bool check_bare_word(TokenUse word);
/* The same in a structured program, where it is an error and only macros are known. */
void refuse_bare_macro(TokenUse word);
/* A word that names nothing, with a '(' after it. */
void report_unmatched_call(TokenUse word);

/* Reports too few or too many arguments after the '(' of a call. False if there are too few. */
bool check_argument_count(TokenUse open, Span site, const Macro *macro);

#endif
