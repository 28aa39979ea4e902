/*
 * On ARM the instruction cache does not see stores, so new code must be flushed to it. The flags
 * used here are outside POSIX, and each system needs its own feature macro to declare them.
 */
#undef _XOPEN_SOURCE
#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE

#include "cmd/bf-run/jit/executable.h"

#include <sys/mman.h>

#if defined __APPLE__ && defined __aarch64__
#include <libkern/OSCacheControl.h>
#include <pthread.h>

/* Apple's way: a MAP_JIT region has both rights, but a thread can use only one at a time. */
unsigned char *map_executable(const Assembler *code, size_t size)
{
	void *text = mmap(NULL, size, PROT_READ | PROT_WRITE | PROT_EXEC,
	                  MAP_PRIVATE | MAP_ANON | MAP_JIT, -1, 0);

	if (text == MAP_FAILED)
		return NULL;
	pthread_jit_write_protect_np(0);
	assembler_write(code, text);
	pthread_jit_write_protect_np(1);
	sys_icache_invalidate(text, size);
	return text;
}

#else
#include "common/base/pages.h"

static bool make_executable(unsigned char *text, size_t size)
{
#ifdef __GNUC__
	__builtin___clear_cache((char *)text, (char *)text + size);
#endif
#ifdef PROT_BTI
	/* Enforce the marks on branch targets, if the processor can. */
	if (mprotect(text, size, PROT_READ | PROT_EXEC | PROT_BTI) == 0)
		return true;
#endif
	return mprotect(text, size, PROT_READ | PROT_EXEC) == 0;
}

unsigned char *map_executable(const Assembler *code, size_t size)
{
	unsigned char *text = map_pages(size, PROT_READ | PROT_WRITE, PROT_READ | PROT_EXEC);

	if (!text)
		return NULL;
	assembler_write(code, text);
	if (make_executable(text, size))
		return text;
	munmap(text, size);
	return NULL;
}

#endif
