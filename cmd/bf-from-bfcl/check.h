/* What the parts of the type check share. It builds the program as it goes. */
#ifndef BFCL_CHECK_H
#define BFCL_CHECK_H

#include "cmd/bf-from-bfcl/syntax.h"
#include "common/frontend/budget.h"
#include "common/il/writer.h"

/* A branch or loop that is or was being checked. */
typedef struct {
	bool closed;
} Region;

enum { LONGEST_ARRAY = 255 };

#define BYTE ((NumberType){1, false})

/* An element that was fetched by a variable index, and may serve again. */
typedef struct {
	const struct Named *index;
	Operand element;
	uint32_t index_writes, array_writes, time;
	const Region *region;
} Fetch;

/* A variable of the program. */
typedef struct Named {
	const char *name;
	BfclType type;
	Operand operand; /* none for a func */
	uint32_t size;   /* of a mult; 0 until it has one */
	uint32_t writes;
	Fetch fetch; /* the last */

	/* A call needs its function at compile time, so the last constant assigned is kept. */
	bool fixed;
	uint32_t assignments;
	int64_t number;
	const Region *region; /* where that was; NULL outside all */
	uint32_t assigned_at, relied_on_at;
} Named;

typedef struct Value {
	BfclType type;
	bool constant;
	Literal literal; /* if constant */
	bool lacks_zero; /* a constant str that is known to be all text */
	Operand operand; /* if not constant */
	uint32_t size;   /* of a mult that is not constant */
	Named *variable; /* if it can be assigned to */
	uint32_t writes; /* of that variable, when this was kept or made a part of a join */
	Named *array;    /* if it is an element that can be assigned to, */
	Operand index;   /* this one */
	uint32_t called; /* 1 + the function, if this is the last value of a call */

	/* A str that is only printed need never be built, if it is known what it was made of. */
	const struct Value *parts; /* two strs, or one int */
} Value;

typedef struct {
	const BfclNode *alias;
	bool expanding;
	Named *variable;
} NameMeaning;

typedef struct {
	Syntax *syntax;
	Diag *diag;
	Builder *builder;
	Output *output; /* only for its limit */

	NameMeaning *meanings; /* by Name */
	bool *running;         /* by function */
	ARRAY(Named *) parameters;
	FunctionId readers[TYPE_CHAR + 1]; /* by type; 0 until needed */

	const BfclNode *node; /* that instructions are made for */
	Call *call;
	size_t depth;
	Region *region;
	ARRAY(uint32_t) loop_starts;
	uint32_t time; /* counts events in the order of checking */
	uint64_t printed;
	Budget budget;
} Checker;

/* Leaves with status 1 if the program has a mistake. */
void check(Syntax *syntax, Builder *builder, Output *output);

/* check.c: names, and the choice of what checks each node. */
Value evaluate(Checker *checker, const BfclNode *node);
/* The same, but the value may be a mult that is still waiting for its first assignment. */
Value evaluate_unsized(Checker *checker, const BfclNode *node);
const char *name_of(const Checker *checker, const BfclNode *name);
/* False after a mistake. */
bool define_alias(Checker *checker, const BfclNode *node);

/* check_flow.c: calls and control. */
void run_main(Checker *checker);
Call *enter_call(Checker *checker, const char *name, Span site);
Value check_call(Checker *checker, const BfclNode *node);
Value check_parameter(Checker *checker, Value index);
Value check_if(Checker *checker, const BfclNode *node);
Value check_loop(Checker *checker, const BfclNode *node);
Value check_foreach(Checker *checker, const BfclNode *node);

/* check_value.c: messages, conversions and the making of instructions. */
#define REPORT(checker, node, ...) \
	reported(checker, diag_error((checker)->diag, (node)->span, __VA_ARGS__))
/* Adds the chain of calls to a message that was shown, and returns a value of TYPE_ERROR. */
Value reported(Checker *checker, bool shown);
/* Reports that the current operator wants something other than `value`, unless that is an error. */
Value wrong_type(Checker *checker, const char *wanted, Value value);
void spend_work(Checker *checker, uint64_t amount);

Value constant_value(BfclType type, int64_t number);
Value value_of(Named *variable);
Value run_time_value(BfclType type, Operand operand);
bool is_single(Value value);
bool is_mult(Value value);
/* An int, or a char that is not a constant. */
bool is_numeric(Value value);
/* A single as a byte. Reports a constant that does not fit. */
Operand operand_of(Checker *checker, Value value);

/* The builder, set to blame the current node. */
Builder *here(Checker *checker);
/* The result wraps to a byte. */
Operand byte_operation(Checker *checker, Operation operation, Operand left, Operand right);
/* Whether evaluating a node is sure to change nothing. */
bool is_pure(const Checker *checker, const BfclNode *node);
/* What a value is now, safe from whatever evaluating `later` may do to its variable. */
Value kept_from(Checker *checker, Value value, const BfclNode *later);

/* check_variable.c: definition and assignment. */
Value define(Checker *checker, const BfclNode *name, BfclType type, size_t size);
Value assign(Checker *checker, Value target, Value value);
/* Makes an int or func variable into the constant that it is sure to hold, or reports it. */
Value fixed_value(Checker *checker, Value value, const char *purpose);
/* The same for a variable as it `was` before a later operand, which may have assigned to it. */
Value formerly_fixed(Checker *checker, Named was, Named *variable, const char *purpose);
/* Returns the region to go back to. */
Region *enter_region(Checker *checker, bool loops);
void leave_region(Checker *checker, Region *outer, bool loops);
/* Whether code from that region and time has run before the code that comes next, each time. */
bool still_holds(const Checker *checker, const Region *region, uint32_t time);

/* check_operator.c: arithmetic and logic. */
Value check_binary(Checker *checker, const BfclNode *node);
Value check_logic(Checker *checker, const BfclNode *node);
Value check_not(Checker *checker, Value value);
Value check_step(Checker *checker, Value value, Kind kind);

/* check_cast.c */
Value check_cast(Checker *checker, Value value, Value type_value);
Value number_to_text(Checker *checker, Value number);
/* number = 10 * number + digit */
void append_decimal(Checker *checker, Operand number, Operand digit);

/* check_array.c: the elements of arrs and strs. */
size_t size_of(Value mult);
/* Reports a mult that has no size yet. */
Value with_size(Checker *checker, Value value);
/* False, and reported, unless a mult of this size can be held at run time. */
bool fits_array(Checker *checker, BfclType type, uint64_t size);
/* The array or literal that holds a mult. Reports one that is too long. */
Operand items_of(Checker *checker, Value mult);
/* The same, but always an array. */
Operand array_of(Checker *checker, Value mult);
/* Of zeros. */
Value new_mult(Checker *checker, BfclType type, size_t size);
/* `owner` is the variable that the element can be assigned through, or NULL. */
Value check_element(Checker *checker, Value mult, Named *owner, Value index);
Value store_element(Checker *checker, Named *array, Operand index, Value value);
/* False, and reported, unless the value can index a mult of this size. */
bool is_index(Checker *checker, Value index, size_t size);

/* check_text.c: making mults from others. */
Value constant_mult(Checker *checker, BfclType type, const char *bytes, size_t length);
/* The bytes of a constant before its first zero. */
Span text_of(const Checker *checker, Value constant);
/* Stores a byte at the index that a counter holds, and steps that. */
void append_byte(Checker *checker, Operand array, Operand counter, Operand byte);
Value join(Checker *checker, Value left, Value right);
/* The count is a constant. */
Value repeat_text(Checker *checker, Value text, Value count);

/* check_io.c */
Value check_print(Checker *checker, Value value);
Value check_read(Checker *checker, Value model);

#endif
