/* The x86-64 instructions for a program's blocks. */
#ifndef EXACT_TIERS_X86_H
#define EXACT_TIERS_X86_H

#include "common/exact/tiers/x86_frame.h"

#if defined __x86_64__ && defined __LP64__
#define X86_IS_HOST true
#else
#define X86_IS_HOST false
#endif

/* It starts with a void (*)(NativeFrame *frame, const void *entry), and may be put anywhere. */
typedef struct {
	Buffer bytes;
	uint32_t *entries; /* the offset for each block */
	uint32_t exit;     /* the offset from which the function returns */
} X86Code;

X86Code x86_compile_blocks(const ExactProgram *program, unsigned cell_bits);

#endif
