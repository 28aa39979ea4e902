/* Where a fault happened. Each system has its own names for saved registers. */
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
#ifndef __OpenBSD__
#include <sys/ucontext.h>
#endif

bool x86_is_host(void)
{
	return true;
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

FaultSite x86_fault_site(const void *context)
{
	(void)context;
	return (FaultSite){0};
}

#endif
