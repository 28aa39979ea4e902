/* Four languages look alike, and three end in .bfm. This names the right tool for a file. */
#ifndef FRONTEND_DIALECT_H
#define FRONTEND_DIALECT_H

#include "common/source/diag.h"

typedef enum { DIALECT_MACRO, DIALECT_BFMACRO, DIALECT_BRAINFUNCT, DIALECT_STRUCTURED } Dialect;

/*
 * Call one of these once the user's files are read, and before adding any text of the tool's own.
 * Comments may be there or gone. If the source is plainly not in the language `own`, a failure of
 * the tool then ends with a note that names the right one.
 */
void dialect_expect(Diag *diag, Dialect own);

/* For a tool that may get through another language's file: the same, and it warns at once. */
void dialect_expect_or_warn(Diag *diag, Dialect own);

/* Whether a call of this word, where no macro has that name, is a sign of a structured program. */
bool dialect_word_is_structured(const char *word, size_t length);
/* Adds the note that names a language's tool to the last message. */
void dialect_explain(Diag *diag, Dialect dialect);

#endif
