/*
 * Live ranges. Splits each cell of a relocatable program into lifetimes: ranges of operations
 * outside which it is zero. Lifetimes that do not overlap can share a cell, whichever cells they
 * came from.
 */
#ifndef OPT_ANALYSIS_LIFETIMES_H
#define OPT_ANALYSIS_LIFETIMES_H

#include "cmd/bf-opt/program.h"

typedef struct {
	uint32_t start, end; /* operations, both included */
	int32_t cell;
} Lifetime;

typedef struct {
	ARRAY(Lifetime) all; /* in order of `start` */
	uint32_t *of;        /* for each operation; NO_LIFETIME if it is no longer needed */
} Lifetimes;

#define NO_LIFETIME UINT32_MAX

Lifetimes find_lifetimes(const CellProgram *program);
void lifetimes_release(Lifetimes *lifetimes);

#endif
