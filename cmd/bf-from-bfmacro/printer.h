/* The lines of the output: code, and the comments around it. */
#ifndef BFMACRO_PRINTER_H
#define BFMACRO_PRINTER_H

#include "cmd/bf-from-bfmacro/program.h"
#include "common/tool/output.h"

typedef struct {
	const BfmacroProgram *program;
	Output *output;
	bool annotated;
	ExpansionPoint site; /* what to blame if the output grows too large */
	size_t open_loops;
	bool loop_just_closed; /* the last bracket was a ']' */
} CodePrinter;

/* `depth` is the number of calls that the code is in. */
void printer_commands(CodePrinter *printer, size_t depth, const char *commands, size_t length);
void printer_repeat(CodePrinter *printer, size_t depth, char command, uint64_t times);
void printer_bracket(CodePrinter *printer, size_t depth, char bracket);

/* Ends the current line, unless nothing is on it. */
void printer_break(CodePrinter *printer);
/* Starts a line, unless nothing is on the current one, and indents it. */
void printer_line(CodePrinter *printer, size_t indent);
void printer_append(CodePrinter *printer, const char *text, size_t length);

/* Comments, in annotate.c. None of them holds a command. */

void annotate_comment(CodePrinter *printer, Span comment);
/* `passed` holds the arguments as the top level or a body spelt them, with no parameter left. */
void annotate_call(CodePrinter *printer, size_t depth, const Statement *call,
                   const BfmacroArgument *const *passed);
void annotate_bindings(CodePrinter *printer);
void annotate_dump(CodePrinter *printer);

#endif
