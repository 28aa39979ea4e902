/* The bounds that every tool enforces. bf-tools(7) lists them for users. */
#ifndef BASE_BOUNDS_H
#define BASE_BOUNDS_H

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
/* A fuzzer passes the limits all the time, and must not take seconds to. */
enum { MAX_TEXT_MIB = 1, MAX_NESTING = 1000, MAX_IDLE_STEPS = 200000 };
#else
enum { MAX_TEXT_MIB = 256, MAX_NESTING = 100000, MAX_IDLE_STEPS = 100000000 };
#endif

enum {
	MAX_TEXT = MAX_TEXT_MIB << 20, /* of source, and of generated code */
	MAX_MESSAGES = 20,
};

#endif
