/* A BFPP program as a tree. The parser builds it, and define.c fills in what its names mean. */
#ifndef BFPP_SYNTAX_H
#define BFPP_SYNTAX_H

#include "cmd/bf-from-bfpp/emit/op.h"
#include "common/containers/names.h"
#include "common/frontend/nesting.h"

typedef struct {
	Name name;
	Span span;
} Identifier;

/* `variable.field.field` */
typedef struct {
	Span span;
	Identifier *words;
	uint32_t count;
	uint32_t slot; /* of the variable, in its function */
} FieldPath;

/* A program may redefine the name of a yielding (weak) definition, and cannot see a private one. */
typedef enum { FROM_PROGRAM, FROM_LIBRARY, FROM_LIBRARY_YIELDING, FROM_LIBRARY_PRIVATE } Provenance;

/* What types and functions have in common. It comes first in both. */
typedef struct {
	Identifier word; /* the span is empty for what is built in */
	Provenance provenance;
	bool global; /* written outside every function of its file */
} Definition;

/* A variable, parameter or field where it is declared. */
typedef struct {
	Identifier word, type_word; /* the type's name is NO_NAME if it was left out */
	struct BfppType *type;      /* NULL after an error */
	int64_t offset;             /* from the first member of its list */
	uint32_t slot;
} Member;

typedef struct {
	Member *items;
	uint32_t count;
} Members;

typedef struct BfppType {
	Definition definition;
	Members fields;
	Map field_numbers; /* by name, counted from 1 */
	enum { TYPE_WRITTEN, TYPE_BEING_LAID_OUT, TYPE_READY, TYPE_BROKEN } state;
	int64_t size;
	size_t depth;
	DebugScope described_fields; /* for -g; 0 until they are needed */
} BfppType;

/* `(members) at anchor` or `(members) with anchor at target` */
typedef struct {
	Members members;
	FieldPath anchor, target; /* the target has no words in the first form */
	int64_t anchor_offset;
	uint32_t anchor_member;
	bool broken;
} AnchoredMembers;

/* The variables that a function or the top level mentions, by slot. */
typedef ARRAY(Name) Slots;

/* Where a function leaves the cursor. */
typedef struct {
	Span lost_by; /* an unstable loop; if it is empty, the place is known: */
	uint32_t parameter;
	int64_t offset;
} FunctionExit;

typedef struct {
	Definition definition;
	AnchoredMembers parameters;
	struct BfppNode *body;
	Slots slots;
	enum { FUNCTION_BEING_DEFINED, FUNCTION_READY, FUNCTION_BROKEN } state;
	uint64_t commands; /* that a call expands to, the moves of `to` aside */
	FunctionExit exit;

	bool is_constant, sets; /* addN, decN and setN have no body */
	uint8_t amount;
} Function;

typedef struct {
	Identifier word;
	const Function *function; /* NULL after an error */
	FieldPath *arguments;
	uint32_t count;
} RunStatement;

typedef enum {
	NODE_COMMANDS, /* the span holds only + - < > . , and white space */
	NODE_GROUP,
	NODE_INCLUDE,
	NODE_LOOP,
	NODE_UNSTABLE_LOOP,
	NODE_ASSUME_STABLE,
	NODE_DECLARE,
	NODE_UNDECLARE,
	NODE_TO,
	NODE_RUN,
	NODE_DEF,
	NODE_STRUCT,
	NODE_DEBUG,
} BfppNodeKind;

/* Counts stop growing here, far past every limit, so that their products cannot overflow. */
#define COUNTLESS (UINT64_C(1) << 31)

static inline uint64_t capped(uint64_t count)
{
	return MIN(count, COUNTLESS);
}

typedef struct BfppNode {
	BfppNodeKind kind;
	uint32_t times;
	Span span;
	struct BfppNode *next;
	union {
		struct {
			struct BfppNode *body;
			LoopUse *use; /* for a loop outside all functions */
		};
		AnchoredMembers *layout;
		Members undeclared;
		FieldPath *path;
		RunStatement *run;
		Function *function;
		BfppType *type;
	};
} BfppNode;

/* What every phase works on. */
typedef struct {
	Diag *diag;
	Stack stack;
	Arena arena;
	Names names;
	BfppNode *statements;
	Slots slots;
	Map definition_places; /* by name: where a def or struct last gives it, plus 1 */
} BfppProgram;

static inline const char *word_text(const BfppProgram *program, Identifier word)
{
	return names_text(&program->names, word.name);
}

static inline const char *type_name(const BfppProgram *program, const BfppType *type)
{
	return word_text(program, type->definition.word);
}

/* The two arguments that "%.*s" takes to print a span. */
#define QUOTED(program, span) (int)(span).length, (program)->diag->source->text.items + (span).start

#endif
