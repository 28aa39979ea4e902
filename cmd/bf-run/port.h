/* A running program's input and output. */
#ifndef BF_RUN_PORT_H
#define BF_RUN_PORT_H

#include "common/brainfuck/machine.h"
#include "common/containers/buffer.h"

enum { PORT_SIZE = 32 << 10, NO_INPUT = -1 };

typedef struct {
	/* Generated code stores at `next`, and calls port_flush when that reaches `limit`. */
	unsigned char *next, *limit;
	const unsigned char *unread, *unread_end;
	int input;
	const char *input_name;
	EndOfInput end_of_input;
	uint64_t flushed, shown; /* bytes of output: by this run, and by any before a rewind */
	Buffer kept;             /* the input so far, if there is a `keeps_too_much` */
	void (*keeps_too_much)(void);
	unsigned char written[PORT_SIZE], read[PORT_SIZE];
} Port;

/* Its input is empty until one of the next two calls. */
Port *port_open(EndOfInput end_of_input);
void port_input_file(Port *port, int descriptor, const char *name);
void port_input_bytes(Port *port, const char *bytes, size_t length);

/* Keeps the input, from its start, for port_rewind. If that takes much memory, calls the function.
 */
void port_keep_input(Port *port, void (*keeps_too_much)(void));
/* For another run of the same program, which gets the same input and repeats no output. */
void port_rewind(Port *port);

/* From now on, a signal that ends the process first does what port_close does. */
void port_flush_on_signals(Port *port);

/* A failed read or write is fatal. */
void port_flush(Port *port);
/* Flushes, and gives the input that was read ahead back to a file that can seek. */
void port_close(Port *port);
/* What ',' leaves in a cell that held `cell`, before wrapping. */
uint32_t port_get(Port *port, uint32_t cell);

static inline void port_put(Port *port, uint32_t cell)
{
	*port->next = (unsigned char)cell;
	if (++port->next == port->limit)
		port_flush(port);
}

#endif
