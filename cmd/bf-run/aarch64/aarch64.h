/* The back end for 64-bit ARM with NEON, little-endian, with the AAPCS64 calling convention. */
#ifndef BF_RUN_AARCH64_AARCH64_H
#define BF_RUN_AARCH64_AARCH64_H

#include "cmd/bf-run/jit/backend.h"

extern const Backend aarch64_backend;

#endif
