/* JSON (RFC 8259): a reader that makes a tree, and the writing of strings. */
#ifndef LSP_JSON_H
#define LSP_JSON_H

#include <stdbool.h>

#include "common/containers/arena.h"
#include "common/containers/buffer.h"

typedef enum {
	JSON_NULL,
	JSON_BOOLEAN,
	JSON_NUMBER,
	JSON_STRING,
	JSON_ARRAY,
	JSON_OBJECT
} JsonKind;

typedef struct Json {
	JsonKind kind;
	const char *key;  /* of a member of an object */
	const char *text; /* a string's UTF-8, or a number's or keyword's spelling; a NUL follows */
	size_t length;
	struct Json *first, *next; /* its own first item or member, and its parent's next */
} Json;

/* NULL if the text is not one JSON value, or is too deep or has too many values. */
const Json *json_parse(Arena *arena, const char *text, size_t length);

/* Each of these takes NULL too. A path is keys with dots between, such as "position.line". */
const Json *json_at(const Json *object, const char *path);
/* NULL if there is no string there. */
const char *json_string_at(const Json *object, const char *path);
bool json_is_true_at(const Json *object, const char *path);
/* False if there is no whole number from 0 to 2^31 - 1 there. */
bool json_count_at(const Json *object, const char *path, uint32_t *count);

/* Writes a string in quotes. What is not valid UTF-8 becomes U+FFFD. */
void json_put_bytes(Buffer *json, const char *text, size_t length);
/* Writes `before` as it is, and then a string. */
void json_put(Buffer *json, const char *before, const char *text);
/* Writes a comma, unless an array has just been opened. */
void json_next_item(Buffer *json);

#endif
