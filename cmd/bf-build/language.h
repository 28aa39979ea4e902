/* The languages that bf-build knows, and the stages that compile them. */
#ifndef BF_BUILD_LANGUAGE_H
#define BF_BUILD_LANGUAGE_H

#include "common/tool/options.h"

enum { MOST_STAGES = 6 };

/* When a stage gets -g, to mark where its output came from. */
typedef enum {
	ORIGINS_NEVER,
	ORIGINS_TO_DEBUG,
	ORIGINS_FOR_MESSAGES, /* also when a later stage may have to point back at the source */
} OriginUse;

typedef struct {
	const char *tool;
	OriginUse origins;
	const char *option;          /* one that it gets, or NULL */
	const char *debugger_option; /* what it gets instead of that and -g for -d, or NULL */
	bool writes_il;              /* with -L, and bf-gen follows it */
	const char *check_option;    /* what spares it the search for code, for -c; or NULL */
	bool lists_names;            /* with -N */
} Stage;

typedef struct {
	const char *name;
	Stage stages[MOST_STAGES + 1]; /* ends with a NULL tool */
	bool takes_libraries;          /* those of bf-lib */
	/* The stage that makes code of text whose macros are gone, and that takes -C; or NULL. */
	const char *lowering;
} Language;

/* The language that the current option's value names. */
const Language *language_of_option(const Options *options);
/* The one language that the operands' endings name. Anything else is bad usage. */
const Language *language_of_operands(const Options *options);

bool names_standard_input(const char *operand);

#endif
