/* The parser: parse.c reads statements, and parse_names.c the lists and paths inside them. */
#ifndef BFPP_PARSE_H
#define BFPP_PARSE_H

#include "cmd/bf-from-bfpp/syntax/include.h"
#include "cmd/bf-from-bfpp/syntax/lex.h"

/* The function being read, or the top level. */
typedef struct {
	Slots *slots;
	Map slot_numbers; /* by name, counted from 1 */
} SlotOwner;

/* What starts afresh in each file. */
typedef struct {
	SourceFile file;
	Lexer lexer;
	size_t awaited[3]; /* how many of ) ] } are still to come */
	bool in_function;
} FileState;

typedef struct {
	Program *program;
	Includes *includes;
	FileState reading;
	SlotOwner owner;
	size_t depth;
	bool in_list;    /* a syntax error here leaves a ')' that closes no group */
	Map field_names; /* of every struct so far */
	ARRAY(Identifier) words;
	ARRAY(Member) members;
	ARRAY(FieldPath) paths;
} Parser;

/* Reads the files and all that they include into the program. */
void parse_program(Program *program, Includes *includes, const char **paths, size_t count);

/* Whether the current token can only begin a statement or repeat one. */
bool starts_statement(const Lexer *lexer);

/* The rest are false after reporting a syntax error. */
bool take_keyword(Parser *parser, const char *keyword);
bool parse_word(Parser *parser, const char *what, Identifier *word);
/* `last` says that the statement ends with the path, so a '.' may be the command. */
bool parse_path(Parser *parser, bool last, FieldPath *path);
bool parse_layout(Parser *parser, bool of_function, AnchoredMembers *layout);
bool parse_undeclared(Parser *parser, Members *members);
bool parse_fields(Parser *parser, Members *fields);
bool parse_arguments(Parser *parser, RunStatement *run);

#endif
