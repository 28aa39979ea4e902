/* One link in the chain of macro or function calls that a tool is expanding. */
#ifndef SOURCE_CALL_H
#define SOURCE_CALL_H

#include "common/source/source.h"

typedef struct Call {
	struct Call *caller; /* NULL for a call at the top level */
	const char *name;    /* must last until the tool exits */
	Span site;
	uint32_t number; /* start at 0; output_origin numbers the calls that it records */
} Call;

#endif
