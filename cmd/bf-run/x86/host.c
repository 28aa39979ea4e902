/* Asks the processor and the system. Each system has its own names for saved registers. */
#undef _XOPEN_SOURCE
#define _GNU_SOURCE
#define _DARWIN_C_SOURCE

#include "cmd/bf-run/x86/select.h"

#include <signal.h>
#include <string.h>

#if defined __x86_64__ && defined __LP64__ && defined __GNUC__
#if defined __linux__
#define SAVED(context, linux_name, lower, netbsd_name) (context)->uc_mcontext.gregs[linux_name]
#elif defined __APPLE__
#define SAVED(context, linux_name, lower, netbsd_name) (context)->uc_mcontext->__ss.__##lower
#elif defined __FreeBSD__ || defined __DragonFly__
#define SAVED(context, linux_name, lower, netbsd_name) (context)->uc_mcontext.mc_##lower
#elif defined __NetBSD__
#define SAVED(context, linux_name, lower, netbsd_name) (context)->uc_mcontext.__gregs[netbsd_name]
#elif defined __OpenBSD__
#define SAVED(context, linux_name, lower, netbsd_name) (context)->sc_##lower
#endif
#endif

#ifdef SAVED
#include <cpuid.h>
#ifndef __OpenBSD__
#include <sys/ucontext.h>
#endif

/* The vector registers that the system saves, as bits of XCR0. */
enum { SAVES_AVX = 0x06, SAVES_AVX512 = 0xe6 };

bool x86_is_host(void)
{
	return true;
}

unsigned x86_widest_vectors(void)
{
	unsigned a, b, c, d, saved;

	/* Each query is slow in a virtual machine. A processor with AVX has leaf 7. */
	__cpuid(1, a, b, c, d);
	if (!(c & bit_OSXSAVE) || !(c & bit_AVX))
		return VECTORS_SSE2;
	__asm__("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
	__cpuid_count(7, 0, a, b, c, d);
	/* Those without VBMI2 are the early ones, which slow their clock for 512-bit work. */
	if ((saved & SAVES_AVX512) == SAVES_AVX512 && b & bit_AVX512BW && c & bit_AVX512VBMI2)
		return VECTORS_AVX512;
	return (saved & SAVES_AVX) == SAVES_AVX && b & bit_AVX2 ? VECTORS_AVX2 : VECTORS_SSE2;
}

FaultSite x86_fault_site(const void *context)
{
	const ucontext_t *saved = context;
	FaultSite site = {.instruction = (uintptr_t)SAVED(saved, REG_RIP, rip, _REG_RIP)};

	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	memcpy(&site.return_address, (const void *)SAVED(saved, REG_RSP, rsp, _REG_RSP),
	       sizeof site.return_address);
	return site;
}

#else

bool x86_is_host(void)
{
	return false;
}

unsigned x86_widest_vectors(void)
{
	return VECTORS_SSE2;
}

FaultSite x86_fault_site(const void *context)
{
	(void)context;
	return (FaultSite){0};
}

#endif
