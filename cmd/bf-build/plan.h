/* From what the user asks for to the commands that do it. */
#ifndef BF_BUILD_PLAN_H
#define BF_BUILD_PLAN_H

#include "cmd/bf-build/language.h"
#include "common/tool/pipeline.h"
#include "common/tool/tool.h"

enum { LEVEL_NOT_GIVEN = -1, LEVEL_FOR_SIZE = 4 };

typedef struct {
	const Language *language;
	ARRAY(const char *) libraries; /* those of bf-lib */
	ARRAY(const char *) files;     /* the user's own libraries, then the operands */
	const char *last_stage;        /* -s, or NULL */
	const char *output;            /* NULL for standard output */
	const char *input;             /* -i, or NULL */
	const char *end_rule;          /* -e, or NULL */
	const char *runner;            /* "bf-run" for -r, "bf-debug" for -d, or NULL */
	int level;
	bool only_checks, lists_names; /* -c and -N */
	bool is_classic, maps;         /* -z and -M */
	bool uses_library, debug, checked, only_show;
} Request;

typedef struct {
	/* Empty for Brainfuck that runs as it stands. The runner then names the files. */
	ARRAY(ToolCall) stages;
	ToolCall checker; /* reads the code if no stage has checked its brackets */
	ToolCall runner;  /* each has a NULL name if it is not needed */
	/* Where the runner reads the code. If not standard input, the next one is free as well. */
	int code_descriptor;
} Plan;

/* Whether -s names a stage that writes source text, which may go to a file with that ending. */
bool stops_at_source(const Request *request);

/* `home` is the folder of the tools, or NULL. A request that makes no sense is bad usage. */
Plan make_plan(const Request *request, const Tool *tool, const char *home);

#endif
