/*
 * Calls without jumps. The code from the first call to the last, and every function, is cut into
 * cases inside one loop. A counter holds the distance to the case that runs next; each case counts
 * it down, and runs if that makes it zero:
 *
 *	c[  c- if zero { case 0;  c += 2 }   c- if zero { case 1; ... }   ...   c- ]
 *
 * A jump back goes on round the loop. A return address is the number of a case. Where one byte
 * cannot count the cases, they are grouped in pages, which a second counter picks, and so on.
 */
#ifndef BF_GEN_DISPATCH_H
#define BF_GEN_DISPATCH_H

#include "cmd/bf-gen/analysis/liveness.h"
#include "cmd/bf-gen/sequences/sequence.h"

enum { MOST_ADDRESS_DIGITS = 4 };

#define NO_CASE UINT32_MAX

typedef struct {
	const Module *module;
	Draft *draft;
	uint32_t *targets; /* by instruction: the case where the code after it goes on */
	bool *starts_case; /* by instruction: that case is its own, rather than one further on */
	uint32_t *entries; /* by function */
	size_t
	    last_in_main; /* the instruction after which the loop is left; 0 if there is no loop */
	uint32_t cases, radix;
	unsigned digits;
	Spot counters[MOST_ADDRESS_DIGITS]; /* each with a flag and a zero after it */
	uint32_t current;                   /* NO_CASE before the loop */
	bool has_jumped;                    /* the current case has said where to go on */
} Dispatcher;

/* How many counters the module needs. */
unsigned count_address_digits(const Module *module);

Dispatcher plan_dispatch(const Module *module, const Liveness *liveness, Draft *draft);
void release_dispatcher(Dispatcher *dispatcher);

/* Does nothing if the current case has jumped already. */
void jump_to(Dispatcher *dispatcher, uint32_t target);
/* Inside a branch, after a jump to one case: goes to another instead. */
void redirect_jump(Dispatcher *dispatcher, uint32_t from, uint32_t to);
/* Adds one digit of the address of a case to a cell. */
void add_address(Dispatcher *dispatcher, Spot cell, uint32_t target, unsigned digit);
/* For each digit in turn. */
void jump_to_address(Dispatcher *dispatcher, Input address, unsigned digit);
/* Ends the current case and starts the next, or ends the loop after the last. */
void next_case(Dispatcher *dispatcher);

#endif
