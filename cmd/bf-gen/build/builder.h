/* What the files behind codegen.h share. */
#ifndef BF_GEN_BUILDER_H
#define BF_GEN_BUILDER_H

#include "cmd/bf-gen/ir/emit.h"
#include "common/source/debug_info.h"

/* Operands from these on stand for texts of tables and for literals. No instruction has one. */
#define FIRST_ENTRY (UINT32_C(2) << 30)
#define FIRST_LITERAL (UINT32_C(3) << 30)

/* What a variable is beyond its Variable. */
typedef struct {
	uint32_t rows;
	Operand length; /* of a text */
	Operand next_spare;
	uint32_t symbol;
	uint32_t table; /* counted from 1, if it holds the bytes of one */
} Declaration;

typedef struct {
	uint32_t count, size;
	const Operand *literals; /* the first values */
	uint32_t given;
	Operand
	    lengths; /* 0 for a constant table, which has the rest instead once they are needed */
	FunctionId printer, fetcher;
	Operand buffer;
} TextTable;

typedef struct {
	Operand table, index;
} TableEntry;

/* Where a text is, or an array. */
typedef struct {
	Operand items, start; /* an array or a literal, and an index in it */
	Operand length;
	uint32_t size;
	Operand lengths, index; /* in a table: where close_text puts the length back */
} Text;

typedef struct {
	bool is_loop;
	Operand counter;
	Integer step; /* that its end adds to the counter */
	bool is_continued;
} OpenBlock;

typedef struct {
	size_t first_variable;
	uint32_t symbol;
} OpenScope;

typedef struct {
	Operand first_parameter;
	size_t parameter_count;
	ARRAY(Operand) preserved;
} Signature;

/* The state of the code that a function's definition interrupts. */
typedef struct {
	FunctionId function;
	Code code;
	Map spares;
	NoteKind next_note;
	uint32_t place;
	Call *root;
} Interrupted;

/* The routine that reads numbers of one type. */
typedef struct {
	FunctionId function;
	Operand number, found; /* its mailboxes */
} NumberReader;

struct ModuleBuilder {
	Module module;
	Emitter emitter;
	FunctionId function;
	Call *root;    /* that stands for the function, if it has a name */
	Code finished; /* the functions that are defined */
	ARRAY(Interrupted) interrupted;
	ARRAY(Signature) signatures; /* by function */

	ARRAY(Span) literals;
	ARRAY(TextTable) tables;
	ARRAY(TableEntry) entries;
	ARRAY(Operand) statics; /* the builder's own globals, which the main program first clears */
	Operand exited;
	uint32_t records;
	ARRAY(Declaration) declarations; /* by operand, as far as needed */
	ARRAY(OpenScope) scopes;
	ARRAY(Operand) scoped; /* the variables of the open scopes */
	Map spares;            /* by shape: an observed variable whose scope has ended */
	uint32_t symbol;       /* the newest in scope */
	const char *root_name; /* the newest name that is not that of a further field */
	NoteKind next_note;
	ARRAY(OpenBlock) blocks;
	NumberReader readers[2][WIDEST_NUMBER + 1];
};

static inline bool is_literal(Operand operand)
{
	return operand >= FIRST_LITERAL;
}

static inline bool is_entry(Operand operand)
{
	return operand >= FIRST_ENTRY && !is_literal(operand);
}

static inline Operand count_operand(ModuleBuilder *builder, uint32_t count)
{
	return constant_operand(&builder->module, integer_of(count));
}

/* values.c: the nearest number from 0 to `most`. */
Operand clamped(ModuleBuilder *builder, Operand value, uint32_t most);
/* Gives 0 in place of a value that may be too wide to work out, and reports that. */
Operand needed_whole(ModuleBuilder *builder, Operand value);

/* variables.c */
Declaration *declaration_of(ModuleBuilder *builder, Operand variable);
/* In the innermost scope. It is not yet zeroed. `length` is 0 for a number. */
Operand declare_variable(ModuleBuilder *builder, NumberType type, uint32_t length, bool is_text);
Operand new_static(ModuleBuilder *builder, Range range);

/* control.c: `text` may be NULL. */
void gen_note(ModuleBuilder *builder, NoteKind kind, const char *text);

/* texts.c */
Span literal_bytes(const ModuleBuilder *builder, Operand literal, uint32_t most);
void append_to(ModuleBuilder *builder, Text text, Operand value);

/* text_tables.c */
TextTable *text_table_of(ModuleBuilder *builder, Operand table);
void fill_table(ModuleBuilder *builder, Operand operand);
bool is_constant_entry(ModuleBuilder *builder, Operand text);
void print_constant_entry(ModuleBuilder *builder, Operand text);
Text open_text(ModuleBuilder *builder, Operand text);
/* Needed only if the length has changed. */
void close_text(ModuleBuilder *builder, Text text);

/* recursion.c and exit.c: these work on the module's finished code. */
void spill_in_recursion(ModuleBuilder *builder);
/* The last instruction that takes a result of this call, or else the call. */
size_t last_of_call(const Module *module, size_t call);
void unwind_exits(ModuleBuilder *builder);

#endif
