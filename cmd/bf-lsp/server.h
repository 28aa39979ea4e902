/* The conversation with the editor. */
#ifndef LSP_SERVER_H
#define LSP_SERVER_H

#include "cmd/bf-lsp/workspace.h"

/* Until "exit" or the end of the input. True if "shutdown" came first. */
bool serve(Workspace *workspace);

#endif
