/* Turns the IR into an x86-64 function, void (*)(void *starting_cell), of the System V convention.
 */
#ifndef RUN_X86_X86_H
#define RUN_X86_X86_H

#include "cmd/bf-run/port.h"
#include "cmd/bf-run/x86/encode.h"
#include "cmd/bf-run/x86/host.h"
#include "common/ir/ir.h"

typedef struct {
	CodePlace place;
	Offset origin;
} CodeOrigin;

typedef struct {
	const Ir *ir;
	Port *port;
	unsigned width;  /* of a cell, in bytes */
	Vectors vectors; /* asked of the processor, if unknown, when a scan needs it */
	bool wants_origins;

	Assembler code;
	CodePlace routines; /* code from here on is called by the code before it */
	ARRAY(CodeOrigin) origins;
} X86Job;

void x86_compile(X86Job *job);

#endif
