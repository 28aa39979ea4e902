/*
 * A program as the generator holds it: one flat list of instructions. Functions, conditions and
 * loops are brackets in the list, so no pass needs recursion. The code between two brackets, with
 * the blocks inside it, is a stretch. Function 0 is the main program, and comes first.
 */
#ifndef BF_GEN_MODULE_H
#define BF_GEN_MODULE_H

#include "cmd/bf-gen/ir/range.h"

/* Operands below FIRST_VARIABLE are those constants; from FIRST_CONSTANT on they index others. */
enum { FIRST_VARIABLE = 256, FIRST_CONSTANT = 1 << 30 };

/* An index into the module's ranges. 0 stands for the range of the operand's variable. */
typedef uint32_t RangeId;

typedef struct {
	Opcode op;
	Operand to, a, b;
	RangeId range_a, range_b; /* what the operands are known to lie in here */
	uint32_t place;           /* an index into the module's places */
	union {
		int32_t immediate; /* each opcode has its own name for it */
		int32_t item, scale, count, lowest, result, digit, function, symbol;
		struct {
			uint8_t rows;
			int8_t shift;
		};
		struct {
			int16_t saved;
			uint16_t mailboxes;
		};
	};
	Span bytes;
	uint32_t stretch; /* from link_blocks: the bracket that opens the stretch around it */
	uint32_t block;   /* from link_blocks, for a bracket */
	union {
		int8_t small_immediate;
		int8_t second_item, sign, note_kind;
	};

	unsigned digit_bits : 3; /* of a number that goes to or from a cursor; 0 for whole bytes */
	bool is_digit : 1;       /* a move by one digit of a row, which is written for speed */
	bool is_first : 1;       /* an OP_FILL of an array that is still zero */
	bool counted : 1;   /* an OP_LOOP whose body counts the tested variable down, never up */
	bool relocates : 1; /* an OP_COPY that is there to give a value a new cell */
	bool has_twin : 1;  /* from link_blocks: the next is the other half of the same division */
	bool is_recursive : 1; /* from link_calls: an OP_CALL that may come back to its caller */
	bool saves : 1;   /* from link_calls: one that the caller's variables cannot stay through */
	bool in_bits : 1; /* from choose_bits */
	bool last_a : 1;  /* from liveness: the operand's value is never read again */
	bool last_b : 1;
	bool unused : 1;    /* from liveness: nor is what it leaves in `to` */
	bool zero_dies : 1; /* from liveness: a is dead where this test finds it zero */
	bool spent : 1; /* from liveness: a is dead at the end of the code that this test guards */
} Instruction;

typedef ARRAY(Instruction) Code;

/* Where the brackets of a block are. A function's middle is its start. */
typedef struct {
	uint32_t open, middle, close;
	bool has_calls;
} Block;

typedef enum {
	KIND_VALUE,    /* a result that a front end never stores to */
	KIND_SCRATCH,  /* set before each use */
	KIND_DECLARED, /* may also be read while it still has its first zero */
	/* Mailboxes between a function and its callers. What is put in one is read at most once. */
	KIND_PARAMETER,
	KIND_RESULT,
} VariableKind;

typedef struct {
	VariableKind kind;
	NumberType type;
	bool is_array;
	bool is_text;
	bool in_bits;    /* from choose_bits: it is to become a vector */
	bool is_static;  /* it keeps its value between calls, even if only one function names it */
	uint32_t symbol; /* the first that names it, or the variable that it is a copy of */
	bool is_table;   /* it stands for a whole Table, and owns its cursor */
	uint32_t table;  /* 1 + the number of the Table that it is, or is in; or 0 */
	bool needs_spare_rows; /* an array whose items are fetched as digits */
	bool is_vector;        /* an array of `length` bits, which holds one number */
	bool is_parameter;     /* once split into bytes, only those below the top of a wide one */
	bool named;            /* a debugger may show it */
	bool observed;         /* a debugger may read and set it between any two statements */
	bool shared;           /* from link_blocks: several functions name it */
	uint32_t length;       /* of an array, in items */
	/* If not 0, the arrays that share this are the fields of `record_count` records. */
	uint32_t record, record_count;
	FunctionId owner; /* of a mailbox; from link_blocks, for others */
	Range range;      /* of every value that it, or any of its items, ever holds */
} Variable;

typedef struct {
	const char *name; /* NULL for a routine of the compiler's own */
	Operand result;   /* its mailbox, or 0 */
	uint32_t level;   /* from link_calls: the longest chain of calls to it, but for recursion */
	uint32_t
	    registers[2]; /* from link_calls: how many it uses for parameters, and for results */
} FunctionInfo;

typedef ARRAY(Operand) Registers;

enum { FOLDED_ITEMS = 4, POSITION_DIGITS = 5 };

/* Arrays that lie in rows of several bytes, as arrays/tables.c describes. */
typedef struct {
	Operand variable; /* once split into bytes, the only array that it holds; 0 if it is gone */
	uint32_t rows, row_bytes;
	bool is_indexed;  /* single items are used, and not only sweeps */
	bool is_folded;   /* a row holds FOLDED_ITEMS items of one array */
	Operand selector; /* which of those the cursor is at */
	Operand position; /* the first digit of the row of a cursor that never rests; otherwise 0 */
} Table;

typedef enum {
	FORM_ALIAS, /* a further name of a variable */
	FORM_NONE,  /* it has no cells of its own */
	FORM_BYTES,
	FORM_BITS,
	FORM_ARRAY,
	FORM_TABLE,
} StorageForm;

/* A name for debuggers. Symbols count from 1, and each is in the scope of its `outer`. */
typedef struct {
	const char *name;
	uint32_t outer, declaration;
	Display display;
	NumberType type;
	uint32_t rows, columns;
	uint32_t place;
	const char *root; /* the name of the first field of the same record */
	/* The rest change when variables are split into bytes. */
	Operand variable, length; /* the first of its bytes, and 0 if it is gone */
	uint32_t column;          /* where its items start in a table's row */
	uint32_t cells;           /* for the map: what its value takes, and in which form */
	StorageForm form;
} DebugSymbol;

typedef struct {
	Span span;
	Call *call;
} SourcePlace;

typedef enum {
	GOAL_BALANCE, /* few steps where they will be taken often, and few commands elsewhere */
	GOAL_SPEED,   /* the forms that are made for speed, wherever they can be used */
	GOAL_SIZE,    /* whichever form looks shortest */
	GOAL_PLAIN,   /* only bytes, plain arrays and a fixed work area, which is mostly shortest */
} Goal;

/* What a build keeps of the source, for a debugger or for checks. Passes ask only this. */
typedef struct {
	bool statements; /* each has a note, and named variables are described there */
	bool variables;  /* named ones stay in their cells, where they may be set at any note */
	bool calls; /* the user's functions are called, with notes; and the last tape is whole */
	bool work;  /* a program that reads nothing never becomes just its output */
} Kept;

typedef struct {
	Output *output;
	CodegenOptions options;
	Kept kept;
	Goal goal;
	uint64_t steps_per_command; /* that one more command must save */
	CodeStage stage;
	size_t passes_run; /* of the schedule */
	Code code;
	ARRAY(Block) blocks;
	ARRAY(Variable) variables; /* by operand */
	ARRAY(FunctionInfo) functions;
	ARRAY(Table) tables;
	ARRAY(DebugSymbol) symbols;
	ARRAY(SourcePlace) places;
	ARRAY(Range) ranges;
	ARRAY(Integer) constants;
	Map constant_numbers;
	Buffer pool;
	Operand return_address;  /* from link_calls: the first of its mailboxes */
	unsigned address_digits; /* from link_calls */
	Operand stack;           /* from link_calls; 0 if nothing recurses */
	Registers registers[2]; /* from link_calls: the mailboxes for parameters, and for results */
	bool slides;            /* from link_calls: the work area does, and there is no stack */
	bool overlays_variables; /* from link_calls: the observed ones of all functions share cells
	                          */
	uint32_t most_saved;     /* bytes, at one call */
} Module;

static inline bool is_variable(Operand operand)
{
	return operand >= FIRST_VARIABLE && operand < FIRST_CONSTANT;
}

static inline Variable *variable_of(const Module *module, Operand variable)
{
	return &module->variables.items[variable];
}

static inline bool is_result(const Module *module, Operand operand)
{
	return is_variable(operand) && variable_of(module, operand)->kind == KIND_RESULT;
}

static inline bool reads_result(const Module *module, const Instruction *instruction)
{
	return is_result(module, instruction->a) || is_result(module, instruction->b);
}

/* NULL if the operand is no table and in none. */
static inline Table *table_of(const Module *module, Operand operand)
{
	uint32_t number = is_variable(operand) ? variable_of(module, operand)->table : 0;

	return number ? &module->tables.items[number - 1] : NULL;
}

static inline bool is_mailbox(const Variable *variable)
{
	return variable->kind >= KIND_PARAMETER;
}

/* Whether a call or a debugger may change it behind the code's back. */
static inline bool is_exposed(const Variable *variable)
{
	return variable->shared || variable->observed || variable->table || is_mailbox(variable);
}

static inline Block block_at(const Module *module, size_t bracket)
{
	return module->blocks.items[module->code.items[bracket].block];
}

/* The operation that opens the block of this bracket. */
static inline Opcode block_kind(const Module *module, size_t bracket)
{
	return module->code.items[block_at(module, bracket).open].op;
}

static inline bool lacks_else(Block block)
{
	return block.close == block.middle + 1;
}

/* Whether the instruction opens "if flag { ... }", with no else. */
static inline bool only_guards(const Module *module, size_t at, Operand flag)
{
	const Instruction *test = &module->code.items[at];

	return test->op == OP_IF && test->a == flag && test->b == 0 &&
	       lacks_else(block_at(module, at));
}

void start_module(Module *module, Output *output, CodegenOptions options);
/* Before any pass that adds tables or registers. */
Module copy_module(const Module *module);
void release_module(Module *module);

Operand new_variable(Module *module, VariableKind kind, NumberType type);
/* Of the narrowest type for the range. */
Operand new_bounded(Module *module, VariableKind kind, Range range);
Operand new_array(Module *module, NumberType type, uint32_t length);
Operand new_mailbox(Module *module, VariableKind kind, NumberType type, FunctionId owner);
Operand clone_variable(Module *module, Operand variable);

/* Equal values give equal operands. */
Operand constant_operand(Module *module, Integer value);
Integer constant_integer(const Module *module, Operand constant);
Span add_to_pool(Module *module, const char *bytes, size_t length);
/* An item of the array that an OP_FILL with these bytes leaves. */
Integer filled_item(const Module *module, Span bytes, NumberType type, size_t index);

RangeId range_id(Module *module, Operand operand, Range range);
Range operand_range(const Module *module, Operand operand, RangeId id);

static inline Range range_of_a(const Module *module, const Instruction *instruction)
{
	return operand_range(module, instruction->a, instruction->range_a);
}

static inline Range range_of_b(const Module *module, const Instruction *instruction)
{
	return operand_range(module, instruction->b, instruction->range_b);
}

/* Of an arithmetic instruction, before wrapping. */
Range exact_result(const Module *module, const Instruction *instruction);
bool may_wrap(const Module *module, const Instruction *instruction);

/* The k for a division by the constant 2^k; otherwise -1. */
int shift_of_division(const Module *module, const Instruction *instruction);
/* Whether two instructions in a row are the quotient and the remainder of the same operands. */
bool is_twin_division(const Instruction *first, const Instruction *second);

/* Drops each OP_NOTHING, and works out all that is marked "from link_blocks". */
void link_blocks(Module *module);
/* Takes over `code` as the module's, and links it. */
void replace_code(Module *module, Code code);

#endif
