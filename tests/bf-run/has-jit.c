/* Succeeds if bf-run generates machine code on this processor. */
#include "cmd/bf-run/jit/jit.h"

int main(void)
{
	return !jit_is_available();
}
