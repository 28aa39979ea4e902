/* Why a run cannot go on, in words. */
#ifndef EXACT_FAULT_H
#define EXACT_FAULT_H

#include "common/exact/engine.h"

#define WRAP_OPTION                                                        \
	{                                                                  \
		'w', "-w", NULL, "stop at the first cell that wraps", NULL \
	}

void describe_off_tape(uint64_t reach, bool on_the_left, Buffer *text);
/* For any halt but HALT_FINISHED, HALT_AT_STOP and HALT_AT_WATCHED_CELL. */
void describe_halt(const ExactEngine *engine, Halt halt, Buffer *text);

#endif
