/* Messages about what expansion meets. Each is worked out once for its place. */
#ifndef EXPAND_MISTAKES_H
#define EXPAND_MISTAKES_H

#include "cmd/bf-expand/program.h"

/* A token that expansion has reached, the macro whose body holds it, and the calls under way. */
typedef struct {
	const MacroProgram *program;
	Token *token;
	const Macro *block;
	const Call *call;
} TokenUse;

/* A word or a macro's name that stays in the output, with no '(' after it. */
void check_bare_word(TokenUse word);
/* A word that names nothing, with a '(' after it. */
void report_unmatched_call(TokenUse word);

/* Both are sighted at the '(' of the call; `site` is where to point. */
void report_missing_arguments(TokenUse open, Span site, const Macro *macro, uint32_t given);
void report_extra_arguments(TokenUse open, Span first_extra, const Macro *macro);

#endif
