/*
 * usage: deny-code COMMAND [ARGUMENT...]
 * Runs a command that may not make any memory executable. Status 77 if this system has no such
 * rule.
 */
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

int main(int argc, char **argv)
{
#ifdef __linux__
	enum { SET_MDWE = 65, REFUSE_EXEC_GAIN = 1 };

	if (argc > 1 && prctl(SET_MDWE, REFUSE_EXEC_GAIN, 0L, 0L, 0L) == 0) {
		execvp(argv[1], argv + 1);
		return 127;
	}
#endif
	(void)argc;
	(void)argv;
	return 77;
}
