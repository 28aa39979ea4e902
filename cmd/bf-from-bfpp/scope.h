/* Where the cursor and the variables are, while a program is expanded. */
#ifndef BFPP_SCOPE_H
#define BFPP_SCOPE_H

#include "cmd/bf-from-bfpp/syntax.h"

typedef struct {
	int64_t cell;
	uint32_t parameter; /* in a function being checked: the one that the place moves with */
	bool vague;         /* after an error; no more are reported about such a place */
} Location;

/* A zeroed Variable has never been declared. */
typedef struct {
	const Member *member;
	const Member *undeclared_by;
	Location location;
	uint32_t frame;
	uint64_t time;
} Variable;

typedef struct {
	size_t index;
	Variable variable;
} Hidden;

/* An open `assume stable`. */
typedef struct Promise {
	struct Promise *outer; /* in the same frame */
	uint32_t frame;
	Location cursor;
	uint64_t time;
	ARRAY(Hidden) hidden;
} Promise;

/* An unstable loop, and the call that it lies behind, if any. */
typedef struct {
	Span loop, call;
} Loss;

/* A stretch of the program in which the cursor is never lost. */
typedef struct {
	Loss began, ended;
	Promise *promise;
	bool used;
	uint32_t parent; /* itself, until it turns out to be part of another: */
	uint32_t parameter;
	int64_t shift;
} Frame;

typedef struct {
	ARRAY(Variable) variables; /* the slots of each open call in turn */
	ARRAY(Frame) frames;
	uint32_t frame;
	Location cursor;
	uint64_t time;
} Scope;

/* Starts afresh, with the cursor at 0 and no variables. */
void scope_reset(Scope *scope);
/* Adds empty slots and returns the index of the first. */
size_t scope_add_slots(Scope *scope, size_t count);

void scope_declare(Scope *scope, size_t index, const Member *member, Location location);
void scope_undeclare(Scope *scope, size_t index, const Member *mention);
/* NULL unless the variable is in force. */
const Variable *scope_find(Scope *scope, size_t index);

/* The current frame, which will not be reused. */
uint32_t scope_frame(Scope *scope);
/* Ends the frame, and with it every name. */
void scope_lose(Scope *scope, Loss loss);
/* Takes the cursor to be back at a place in an earlier frame. */
void scope_return(Scope *scope, uint32_t frame, Location cursor);

void scope_promise(Scope *scope, Promise *promise);
/* Brings back the cursor and the names of when the promise was made. */
void scope_keep_promise(Scope *scope, Promise *promise);

#endif
