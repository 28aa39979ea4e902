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
	BfppLexer lexer;
	size_t awaited[3]; /* how many of ) ] } are still to come */
	bool in_function;
} FileState;

typedef struct {
	BfppProgram *program;
	Includes *includes;
	FileState reading;
	SlotOwner owner;
	size_t depth;
	bool in_list;    /* a syntax error here leaves a ')' that closes no group */
	Map field_names; /* of every struct so far */
	ARRAY(Identifier) words;
	ARRAY(Member) members;
	ARRAY(FieldPath) paths;
} BfppParser;

/* Reads the files and all that they include into the program. */
void parse_program(BfppProgram *program, Includes *includes, const char **paths, size_t count);

/* Whether the current token can only begin a statement or repeat one. */
bool starts_statement(const BfppLexer *lexer);

/* The rest are false after reporting a syntax error. */
bool take_keyword(BfppParser *parser, const char *keyword);
bool parse_word(BfppParser *parser, const char *what, Identifier *word);
/* `last` says that the statement ends with the path, so a '.' may be the command. */
bool parse_path(BfppParser *parser, bool last, FieldPath *path);
bool parse_layout(BfppParser *parser, bool of_function, AnchoredMembers *layout);
bool parse_undeclared(BfppParser *parser, Members *members);
bool parse_fields(BfppParser *parser, Members *fields);
bool parse_arguments(BfppParser *parser, RunStatement *run);

#endif
