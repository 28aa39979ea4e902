/* Three languages use the ending .bfm. This names the right tool when a wrong one fails. */
#ifndef FRONTEND_DIALECT_H
#define FRONTEND_DIALECT_H

#include "common/source/diag.h"

typedef enum { DIALECT_MACRO, DIALECT_BFMACRO, DIALECT_BRAINFUNCT } Dialect;

/*
 * Call one of these once the user's files are read, and before adding any text of the tool's own.
 * Comments may be there or gone. If the source is plainly not in the language `own`, a failure of
 * the tool then ends with a note that names the right one.
 */
void dialect_expect(Diag *diag, Dialect own);

/* For a tool that may get through another language's file: the same, and it warns at once. */
void dialect_expect_or_warn(Diag *diag, Dialect own);

#endif
