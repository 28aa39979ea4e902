/*
 * Compiles BFPP text in this process, by way of the file case.bfpp, which stays for a failed test.
 */
#ifndef TESTS_BFPP_COMPILED_H
#define TESTS_BFPP_COMPILED_H

#include "cmd/bf-from-bfpp/compile.h"

static inline Buffer compiled(Buffer *source)
{
	static const Usage usage = {"bf-from-bfpp", "", "", NULL};
	char *arguments[] = {NULL};
	FILE *file = fopen("case.bfpp", "w");
	Tool tool;
	Includes includes = {.files.diag = &tool.diag};

	if (!file || fputs(buffer_string(source), file) < 0 || fclose(file) != 0)
		fatal(STATUS_BAD_INPUT, "cannot write case.bfpp");
	tool_start(&tool, &usage, 0, arguments);
	tool.diag.quiet = true;
	PUSH(tool.options.operands, "case.bfpp");
	compile(&tool, &includes);
	diag_stop_on_error(&tool.diag);
	return tool.output.text;
}

#endif
