#include "common/shortcut/vectors.h"

#include <stdlib.h> /* defines __GLIBC__ */

/*
 * Processors with AVX-512 but without VBMI2 are the early ones, which slow their clock for it. Each
 * query of the processor is slow in a virtual machine, and glibc has the answers already.
 */
#if defined __x86_64__ && defined __GLIBC__ && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234
#include <sys/platform/x86.h>

unsigned widest_vectors(void)
{
	if (CPU_FEATURE_ACTIVE(AVX512BW) && CPU_FEATURE_ACTIVE(AVX512_VBMI2))
		return 64;
	return CPU_FEATURE_ACTIVE(AVX2) ? 32 : NARROWEST_VECTOR;
}
#elif defined __x86_64__ && defined __GNUC__
#include <cpuid.h>

/* The vector registers that the system saves, as bits of XCR0. */
enum { SAVES_AVX = 0x06, SAVES_AVX512 = 0xe6 };

unsigned widest_vectors(void)
{
	unsigned a, b, c, d, saved;

	/* A processor with AVX has leaf 7. */
	__cpuid(1, a, b, c, d);
	if (!(c & bit_OSXSAVE) || !(c & bit_AVX))
		return NARROWEST_VECTOR;
	__asm__("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
	__cpuid_count(7, 0, a, b, c, d);
	if ((saved & SAVES_AVX512) == SAVES_AVX512 && b & bit_AVX512BW && c & bit_AVX512VBMI2)
		return 64;
	return (saved & SAVES_AVX) == SAVES_AVX && b & bit_AVX2 ? 32 : NARROWEST_VECTOR;
}
#else
unsigned widest_vectors(void)
{
	return NARROWEST_VECTOR;
}
#endif
