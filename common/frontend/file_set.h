/* The files of a program whose text names other files. Each is read at most once. */
#ifndef FRONTEND_FILE_SET_H
#define FRONTEND_FILE_SET_H

#include "common/base/embedded.h"
#include "common/containers/names.h"
#include "common/source/diag.h"

typedef struct {
	Diag *diag;
	Names identities; /* they number the files, in the order that they were met */
	Arena arena;
} FileSet;

typedef enum {
	FILE_ABSENT,
	FILE_IRREGULAR,  /* a folder, a pipe or a device */
	FILE_UNREADABLE, /* which has been reported */
	FILE_KNOWN,
	FILE_NEW, /* and added to the source */
} FileOutcome;

typedef struct {
	FileOutcome outcome;
	const char *path;
	Name number; /* if it is known or new */
	Span text;   /* if it is new */
} FoundFile;

/* Numbers a file that the command line names, or standard input for "-". */
Name number_operand(FileSet *files, const char *path);
/* Failure is fatal. */
Span read_operand_text(FileSet *files, const char *path);

/* The bytes as a file's name, or NULL after an error at `span`. */
const char *file_name_of(FileSet *files, Span span, const char *bytes, size_t length);
/* The folder is the first `length` bytes of `folder`. `span` is where the name is written. */
FoundFile find_in_folder(FileSet *files, Span span, const char *name, const char *folder,
                         size_t length);
FoundFile find_beside(FileSet *files, Span span, const char *name, const char *path);
/* In messages it is called <title>. */
FoundFile find_built_in(FileSet *files, const EmbeddedFile *file, const char *title);

#endif
