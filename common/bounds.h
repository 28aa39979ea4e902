/* The bounds that every tool enforces. bf-tools(7) lists them for users. */
#ifndef COMMON_BOUNDS_H
#define COMMON_BOUNDS_H

enum {
	MAX_TEXT_MIB = 256, /* of source, and of generated code */
	MAX_TEXT = MAX_TEXT_MIB << 20,
	MAX_NESTING = 100000,
	MAX_MESSAGES = 20,
};

#endif
