/* What running x86-64 code needs of the processor and the system. */
#ifndef RUN_X86_HOST_H
#define RUN_X86_HOST_H

#include <stdbool.h>
#include <stdint.h>

/* The widest vectors to scan with; the value is their size in bytes. */
typedef enum { VECTORS_UNKNOWN, VECTORS_SSE2 = 16, VECTORS_AVX2 = 32, VECTORS_AVX512 = 64 } Vectors;

typedef struct {
	uintptr_t instruction;
	uintptr_t stack_top; /* the return address, in a routine that pushes nothing */
} FaultSite;

/* False on any other processor, and on a system that does not tell where a fault happened. */
bool x86_host_is_usable(void);
Vectors x86_widest_vectors(void);
/* From the third argument of a signal handler. */
FaultSite x86_fault_site(const void *context);

#endif
