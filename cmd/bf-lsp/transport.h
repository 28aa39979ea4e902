/* The protocol's frames on standard input and output: headers, an empty line, and a body. */
#ifndef LSP_TRANSPORT_H
#define LSP_TRANSPORT_H

#include <stdbool.h>

#include "common/containers/buffer.h"

enum { LARGEST_MESSAGE_MIB = 32 };

typedef enum { FRAME_GOOD, FRAME_WITHOUT_LENGTH, FRAME_TOO_LARGE, FRAME_END } FrameKind;

typedef struct {
	char bytes[1 << 16];
	size_t at, count;
	uint64_t unwanted; /* what is left of a body that was too large */
} Input;

FrameKind read_frame(Input *input, Buffer *body);
/* Whether read_frame has something to start on. */
bool input_is_waiting(const Input *input);
/* Failure is fatal. */
void write_frame(const Buffer *body);

#endif
