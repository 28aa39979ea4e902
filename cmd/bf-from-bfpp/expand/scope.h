/* Where the cursor and the variables are, while a program is expanded. */
#ifndef BFPP_SCOPE_H
#define BFPP_SCOPE_H

#include "cmd/bf-from-bfpp/syntax/syntax.h"

typedef struct {
	int64_t cell;
	uint32_t parameter; /* in a function being checked: the one that the cell is counted from */
	bool vague;         /* after an error; no more are reported about such a place */
} Location;

/* A zeroed BoundVariable has never been declared. */
typedef struct {
	const Member *member;
	const Member *undeclared_by;
	Location location;
	uint32_t region;
	uint64_t time;
} BoundVariable;

typedef struct {
	size_t index;
	BoundVariable variable;
} ShadowedVariable;

/* An open `assume stable`. */
typedef struct StableBlock {
	struct StableBlock *outer; /* in the same region */
	uint32_t region;
	Location cursor;
	uint64_t time;
	ARRAY(ShadowedVariable) hidden;
} StableBlock;

/* An unstable loop, and the outermost call that reaches it, if any. */
typedef struct {
	Span loop, call;
} CursorLoss;

/* A stretch of the program in which the cursor is never lost. */
typedef struct {
	CursorLoss began, ended;
	StableBlock *stable;
	bool used;
	uint32_t parent;    /* in the union-find forest; a root is its own parent */
	uint32_t parameter; /* what Location.parameter becomes in the parent */
	int64_t shift;      /* add this to a cell's number to get its number in the parent */
} CursorRegion;

typedef struct {
	ARRAY(BoundVariable) variables; /* the slots of each open call in turn */
	ARRAY(CursorRegion) regions;
	uint32_t region;
	Location cursor;
	uint64_t time;
} Scope;

/* Starts afresh, with the cursor at 0 and no variables. */
void scope_reset(Scope *scope);
/* Adds empty slots and returns the index of the first. */
size_t scope_add_slots(Scope *scope, size_t count);

void scope_declare(Scope *scope, size_t index, const Member *member, Location location);
void scope_undeclare(Scope *scope, size_t index, const Member *mention);
/* NULL unless the variable is declared and in reach. */
const BoundVariable *scope_find(Scope *scope, size_t index);

/* The current region. Asking for it keeps its number from being reused. */
uint32_t scope_region(Scope *scope);
/* Starts a new region, in which no variable is in reach. */
void scope_lose(Scope *scope, CursorLoss loss);
/* Takes the cursor to be back at a place in an earlier region. */
void scope_return(Scope *scope, uint32_t region, Location cursor);

void scope_enter_stable(Scope *scope, StableBlock *stable);
/* Restores the cursor and the variables that the block started with. */
void scope_leave_stable(Scope *scope, StableBlock *stable);

#endif
