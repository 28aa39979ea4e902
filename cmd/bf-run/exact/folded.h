/* The file that -F names. */
#ifndef RUN_EXACT_FOLDED_H
#define RUN_EXACT_FOLDED_H

#include "cmd/bf-run/exact/profile.h"

typedef struct {
	const char *path;
	int descriptor;
	bool is_shared; /* it was open already, so it is added to and not replaced */
	bool is_output; /* the program writes to it too */
} FoldedFile;

/* Both complain before they return false. What the file holds is kept until there is a profile. */
bool folded_open(FoldedFile *file, const char *path);
/* `mid_line` says that the program's output does not end with a newline. */
bool folded_write(const FoldedFile *file, const Profile *profile, bool mid_line);

#endif
