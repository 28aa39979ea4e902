/* The back end for x86-64, with the System V calling convention. */
#ifndef BF_RUN_X86_X86_H
#define BF_RUN_X86_X86_H

#include "cmd/bf-run/jit/backend.h"

extern const Backend x86_backend;

#endif
