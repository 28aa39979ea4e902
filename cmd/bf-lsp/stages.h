/* Runs the real tools on the unsaved text, and reads what they print. */
#ifndef LSP_STAGES_H
#define LSP_STAGES_H

#include "cmd/bf-lsp/workspace.h"
#include "common/tool/pipeline.h"

typedef enum { RUN_SUCCEEDED, RUN_FAILED, RUN_STOPPED, RUN_YIELDED } RunEnding;

typedef struct {
	bool yields; /* it is given up as soon as the editor says anything */
	Buffer output, errors;
} Run;

/* An error or a warning, and its notes and mends. */
typedef struct {
	const Message *head, *end;
} Report;

/* run.c */
/* Adds to the run's buffers. Whatever goes wrong is told in `errors`. Releases the arguments. */
RunEnding run_beside(const Workspace *workspace, ToolCall call, Run *run);
/* `mode` is -c or -N. A macro program gets the libraries of -l, or else perhaps all of them. */
RunEnding run_build(const Workspace *workspace, const Document *document, const char *mode,
                    bool takes_std, Run *run);

/* printed.c. Each reader takes over the buffer. */
Messages read_messages(Buffer printed);
Index read_index(Buffer printed);
/* Start with a zeroed report. */
bool next_report(const Messages *messages, Report *report);
void release_messages(Messages *messages);
void release_index(Index *index);

#endif
