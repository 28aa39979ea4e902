/*
 * A macro program as one flat list of tokens. A macro's body is a stretch of that list, and so is
 * an argument; links let a walk step over either at once.
 */
#ifndef EXPAND_PROGRAM_H
#define EXPAND_PROGRAM_H

#include "common/containers/names.h"
#include "common/tool/output.h"

/* Each comment says what the token's `value` is. */
typedef enum {
	TOKEN_CODE,       /* nothing */
	TOKEN_WORD,       /* its Name; once resolved, the known Name glued into it, or NO_NAME */
	TOKEN_LITERAL,    /* nothing; only with -s, where a word also keeps its own Name */
	TOKEN_PARAMETER,  /* its index in `parameters` */
	TOKEN_FIELD,      /* the same; only with -s, for a parameter and its fields, as in "q.x" */
	TOKEN_MACRO,      /* its index in `macros` */
	TOKEN_DIRECTIVE,  /* its Directive; a group follows */
	TOKEN_OPEN,       /* the index of the next ';' or ')' of its group */
	TOKEN_SEPARATOR,  /* the same; nothing outside a group */
	TOKEN_CLOSE,      /* nothing */
	TOKEN_DEFINITION, /* its index in `macros`; the body follows */
} TokenKind;

typedef enum {
	DIRECTIVE_ERROR,
	DIRECTIVE_WARNING,
	DIRECTIVE_WANTS,
	DIRECTIVE_GIVES,
	DIRECTIVE_FOUND,
	DIRECTIVE_AFTER,
} Directive;

typedef struct {
	Span span;
	uint32_t value;
	uint8_t kind;
	uint8_t reported; /* a bit for each kind of message already given here */
} Token;

typedef struct {
	Name name; /* NO_NAME if it was left empty */
	Span span;
	uint32_t level, position; /* its macro's level, and its own place in the list */
} Parameter;

typedef struct {
	Name name;
	Span span;
	uint32_t first_parameter, parameter_count;
	uint32_t body, end; /* token indices */
	uint32_t level;     /* how many bodies hold its own, that one included */
	/* The macro whose body defines it, and those that its own defines, in order; 0 for none. */
	uint32_t parent, first_child, last_child, next_sibling;
	bool replaced;   /* by a later definition in the same block */
	bool is_library; /* messages go to its caller; set only if there are directives */
} Macro;

/* A word such as "q.x" that starts with a parameter, and is a field unless it is declared whole. */
typedef struct {
	uint32_t token, parameter;
} DottedParameter;

/* The whole program is the body of macro 0, which has level 0 and no name. */
enum { TOP_LEVEL = 0 };

typedef struct {
	Diag *diag;
	ARRAY(Token) tokens;
	ARRAY(Macro) macros;
	ARRAY(Parameter) parameters;
	Names names;
	ARRAY(DottedParameter) dotted;
	bool *names_a_macro; /* by Name, whatever the scope */
	bool structured;     /* -s */
	bool has_directives;
	bool told_of_library; /* a message has said that the standard library is missing */
	bool told_of_route;   /* a message has said that the program needs -s */
} MacroProgram;

static inline const char *program_text(const MacroProgram *program, Span span)
{
	return program->diag->source->text.items + span.start;
}

static inline bool token_spells(const MacroProgram *program, const Token *token, const char *word)
{
	return token->span.length == strlen(word) &&
	       memcmp(program_text(program, token->span), word, token->span.length) == 0;
}

/* A name as the user wrote it, without any suffix from bf-import. */
const char *written_name(const MacroProgram *program, Name name);

/* Whether a byte is a command of Brainfuck or of save-and-recall. */
bool is_code(char byte);

/* False if the word is not the name of a directive. */
bool find_directive(const char *word, size_t length, uint32_t *directive);

void parse_program(MacroProgram *program);
/* Binds each word to the parameter or macro that it names. */
void resolve_names(MacroProgram *program);
void expand_program(MacroProgram *program, Output *output);
void expand_structured(MacroProgram *program, Output *output);
void list_macros(const MacroProgram *program, Output *output);
void list_names(const MacroProgram *program, Output *output);

#endif
