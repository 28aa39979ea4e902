/* The two layouts. Each only adds white space to the commands, and gives up past MAX_TEXT. */
#ifndef BF_FMT_LAYOUT_H
#define BF_FMT_LAYOUT_H

#include "common/containers/buffer.h"

void lay_out_block(const Buffer *code, size_t columns, Buffer *text);
void lay_out_indented(const Buffer *code, Buffer *text);

#endif
