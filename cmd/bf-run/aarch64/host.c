/* Asks the system where a fault happened. Each has its own names for saved registers. */
#undef _XOPEN_SOURCE
#define _GNU_SOURCE
#define _DARWIN_C_SOURCE

#include <signal.h>

#include "cmd/bf-run/aarch64/select.h"

/* Apple's arm64e would need the pointer to the code signed. */
#if defined __AARCH64EL__ && defined __LP64__ && defined __GNUC__ && !defined __arm64e__
#if defined __linux__
#define SAVED_PC(context) (context)->uc_mcontext.pc
#define SAVED_LR(context) (context)->uc_mcontext.regs[X30]
#elif defined __APPLE__
#define SAVED_PC(context) (context)->uc_mcontext->__ss.__pc
#define SAVED_LR(context) (context)->uc_mcontext->__ss.__lr
#elif defined __FreeBSD__
#define SAVED_PC(context) (context)->uc_mcontext.mc_gpregs.gp_elr
#define SAVED_LR(context) (context)->uc_mcontext.mc_gpregs.gp_lr
#elif defined __NetBSD__
#define SAVED_PC(context) (context)->uc_mcontext.__gregs[_REG_PC]
#define SAVED_LR(context) (context)->uc_mcontext.__gregs[_REG_LR]
#elif defined __OpenBSD__
#define SAVED_PC(context) (context)->sc_elr
#define SAVED_LR(context) (context)->sc_lr
#endif
#endif

#ifdef SAVED_PC
#ifndef __OpenBSD__
#include <sys/ucontext.h>
#endif

bool a64_is_host(void)
{
	return true;
}

FaultSite a64_fault_site(const void *context)
{
	const ucontext_t *saved = context;

	return (FaultSite){(uintptr_t)SAVED_PC(saved), (uintptr_t)SAVED_LR(saved)};
}

#else

bool a64_is_host(void)
{
	return false;
}

FaultSite a64_fault_site(const void *context)
{
	(void)context;
	return (FaultSite){0};
}

#endif
