/* What the parts of the type check share. It turns the tree into a Program as it goes. */
#ifndef BFCL_CHECK_H
#define BFCL_CHECK_H

#include "cmd/bf-from-bfcl/syntax.h"
#include "common/codegen/codegen.h"
#include "common/frontend/budget.h"
#include "common/tool/output.h"

/* A branch or loop that is or was being checked. */
typedef struct {
	bool closed;
} Region;

typedef struct {
	const char *name;
	Type type;
	Operand operand; /* none for a func */

	/* A call needs its function at compile time, so the last constant assigned is kept. */
	bool fixed;
	uint32_t assignments;
	int64_t number;
	const Region *region; /* where that was; NULL outside all */
	uint32_t assigned_at, relied_on_at;
} Variable;

typedef struct {
	Type type;
	bool constant;
	Literal literal;    /* if constant */
	Operand operand;    /* if not */
	Variable *variable; /* if it can be assigned to */
	Operand array;      /* if it is an element that can be assigned to, */
	Operand index;      /* this one */
	Operand digits_of;  /* if it is a number cast to str */
	uint32_t called;    /* 1 + the function, if this is the last value of a call */
} Value;

typedef struct {
	const Node *alias;
	bool expanding;
	Variable *variable;
} Meaning;

/* An element that was fetched by a variable index, and may serve again. */
typedef struct {
	Operand index, element;
	uint32_t index_writes, array_writes, time;
	const Region *region;
} Fetch;

/* What has been done to a variable so far. */
typedef struct {
	uint32_t made_at; /* the length of the code then */
	uint32_t writes, walks;
	bool holds_constant; /* a guess, which only chooses between correct ways */
	Fetch fetch;         /* the last */
} History;

typedef struct {
	Syntax *syntax;
	Diag *diag;
	Program *program;
	Output *output; /* only for its limit */

	Meaning *meanings;      /* by Name */
	bool *running;          /* by function */
	ARRAY(History) history; /* by operand */
	ARRAY(Variable *) parameters;
	Code tables;       /* fills the constant arrays that are read at run time */
	Map table_numbers; /* from their bytes to their operands */

	const Node *node; /* that instructions are made for */
	Call *call;
	size_t depth;
	Region *region;
	ARRAY(uint32_t) loop_starts;
	uint32_t time;    /* counts events in the order of checking */
	uint32_t effects; /* counts what a program could notice: assignments, input and output */
	uint64_t printed;
	Budget budget;
} Checker;

/* Leaves with status 1 if the program has a mistake. */
void check(Syntax *syntax, Program *program, Output *output);

/* check.c: names, and the choice of what checks each node. */
Value evaluate(Checker *checker, const Node *node);
/* The same, but the value may be a mult that is still waiting for its first assignment. */
Value evaluate_unsized(Checker *checker, const Node *node);
const char *name_of(const Checker *checker, const Node *name);
/* False after a mistake. */
bool define_alias(Checker *checker, const Node *node);

/* check_flow.c: calls and control. */
void run_main(Checker *checker);
Call *enter_call(Checker *checker, const char *name, Span site);
Value check_call(Checker *checker, const Node *node);
Value check_parameter(Checker *checker, Value index);
Value check_if(Checker *checker, const Node *node);
Value check_loop(Checker *checker, const Node *node);
Value check_foreach(Checker *checker, const Node *node);

/* check_value.c: messages, conversions and the making of instructions. */
#define REPORT(checker, node, ...) \
	reported(checker, diag_error((checker)->diag, (node)->span, __VA_ARGS__))
/* Adds the chain of calls to a message that was shown, and returns a value of TYPE_ERROR. */
Value reported(Checker *checker, bool shown);
/* Reports that the current operator wants something other than `value`, unless that is an error. */
Value wrong_type(Checker *checker, const char *wanted, Value value);
void spend_work(Checker *checker, uint64_t amount);

Value constant_value(Type type, int64_t number);
Value run_time_value(Type type, Operand operand);
bool is_single(Value value);
bool is_mult(Value value);
/* An int, or a char that is not a constant. */
bool is_numeric(Value value);
/* A single as a byte. Reports a constant that does not fit. */
Operand operand_of(Checker *checker, Value value);

Operand new_single(Checker *checker);
Operand new_array(Checker *checker, size_t size);
Instruction instruction_here(const Checker *checker, Opcode op, Operand to, Operand a, Operand b);
/* Returns where the instruction went. */
size_t put(Checker *checker, Opcode op, Operand to, Operand a, Operand b);
Operand put_result(Checker *checker, Opcode op, Operand a, Operand b);
/* Closes an OP_IF that has no second branch. */
void put_end_if(Checker *checker);
/* Evaluates `node`, and if that might change the variable in `earlier`, makes it a copy. */
Value evaluate_keeping(Checker *checker, const Node *node, Operand *earlier);

/* check_variable.c: definition and assignment. */
Value define(Checker *checker, const Node *name, Type type, size_t size);
Value assign(Checker *checker, Value target, Value value);
/* Makes an int or func variable into the constant that it is sure to hold, or reports it. */
Value fixed_value(Checker *checker, Value value, const char *purpose);
/* Returns the region to go back to. */
Region *enter_region(Checker *checker, bool loops);
void leave_region(Checker *checker, Region *outer, bool loops);
/* Whether code from that region and time has run before the code that comes next, each time. */
bool still_holds(const Checker *checker, const Region *region, uint32_t time);

/* check_operator.c: arithmetic and logic. */
Value check_binary(Checker *checker, const Node *node);
Value check_logic(Checker *checker, const Node *node);
Value check_not(Checker *checker, Value value);
Value check_step(Checker *checker, Value value, Kind kind);

/* check_cast.c */
Value check_cast(Checker *checker, Value value, Value type_value);
Value number_to_text(Checker *checker, Value number);

/* check_mult.c: arrays and strings. */
size_t size_of(const Checker *checker, Value mult);
/* Reports a mult that has no size yet. */
Value with_size(Checker *checker, Value value);
Value constant_mult(Checker *checker, Type type, const char *bytes, size_t length);
/* The array that holds a mult at run time. Reports one that is too long. */
Operand array_of(Checker *checker, Value mult);
Value check_element(Checker *checker, Value mult, Value index);
Value store_element(Checker *checker, Operand array, Operand index, Value value);
/* False, and reported, unless the value can index a mult of this size. */
bool is_index(Checker *checker, Value index, size_t size);
void copy_mult(Checker *checker, Operand array, Value mult);
Value join(Checker *checker, Value left, Value right);
Value repeat_text(Checker *checker, Value text, Value count);
/* An array of zeros for OP_APPEND, and its value afterwards. */
Operand start_building(Checker *checker, size_t size);
Value finish_building(Checker *checker, Type type, Operand array);

/* check_walk.c: loops that the checker writes itself. */
typedef struct {
	Operand item; /* the current element */
	Operand array, counter, index;
	bool queued;
	size_t fetch_at;
	History before;
} Walk;

/* Returns the counter to pass to end_counting. */
Operand start_counting(Checker *checker, size_t times);
void end_counting(Checker *checker, Operand counter);
Walk start_walk(Checker *checker, Operand array);
void end_walk(Checker *checker, const Walk *walk);

/* check_io.c */
Value check_print(Checker *checker, Value value);
Value check_read(Checker *checker, Value model);

#endif
