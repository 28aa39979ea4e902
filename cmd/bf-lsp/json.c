/* Recursive descent. The limits keep a hostile message from using up the stack or the memory. */
#include "cmd/bf-lsp/json.h"

#include <stdlib.h>

#include "common/base/unicode.h"

enum { DEEPEST = 200, MOST_VALUES = 1 << 20, REPLACEMENT = 0xfffd };

typedef struct {
	Arena *arena;
	const char *at, *end;
	size_t values;
	Buffer string;
} JsonReader;

static bool take_word(JsonReader *reader, const char *word)
{
	size_t length = strlen(word);
	bool found =
	    (size_t)(reader->end - reader->at) >= length && !memcmp(reader->at, word, length);

	reader->at += found ? length : 0;
	return found;
}

static bool take_one_of(JsonReader *reader, const char *bytes)
{
	bool found = reader->at < reader->end && *reader->at && strchr(bytes, *reader->at);

	reader->at += found;
	return found;
}

static bool take_run_of(JsonReader *reader, const char *bytes)
{
	const char *start = reader->at;

	while (take_one_of(reader, bytes))
		continue;
	return reader->at > start;
}

static bool take_after_spaces(JsonReader *reader, const char *word)
{
	take_run_of(reader, " \t\r\n");
	return take_word(reader, word);
}

static bool take_number(JsonReader *reader)
{
	static const char digits[] = "0123456789";

	take_word(reader, "-");
	if (!take_word(reader, "0") && !take_run_of(reader, digits))
		return false;
	if (take_word(reader, ".") && !take_run_of(reader, digits))
		return false;
	if (!take_one_of(reader, "eE"))
		return true;
	take_one_of(reader, "+-");
	return take_run_of(reader, digits);
}

/* Takes "\uXXXX". */
static bool take_code_unit(JsonReader *reader, uint32_t *unit)
{
	if (!take_word(reader, "\\u"))
		return false;
	*unit = 0;
	for (int i = 0; i < 4; i++) {
		if (reader->at == reader->end || digit_value(*reader->at) > 15)
			return false;
		*unit = *unit * 16 + digit_value(*reader->at++);
	}
	return true;
}

/* Half a surrogate pair becomes U+FFFD, which is as long in UTF-16, so positions stay right. */
static bool take_escape(JsonReader *reader, uint32_t *code)
{
	static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
	uint32_t low;

	if (reader->end - reader->at > 1 && reader->at[1] != 'u') {
		reader->at++;
		if (!take_one_of(reader, letters))
			return false;
		*code = (uint32_t)meanings[strchr(letters, reader->at[-1]) - letters];
		return true;
	}
	if (!take_code_unit(reader, code))
		return false;
	const char *after = reader->at;
	if (*code >> 10 == 0xd800 >> 10 && take_code_unit(reader, &low) &&
	    low >> 10 == 0xdc00 >> 10) {
		*code = 0x10000 + ((*code & 0x3ff) << 10 | (low & 0x3ff));
		return true;
	}
	reader->at = after;
	if (*code >> 11 == 0xd800 >> 11)
		*code = REPLACEMENT;
	return true;
}

/* The cursor is after the opening quote. */
static const char *read_string(JsonReader *reader)
{
	reader->string.count = 0;
	while (reader->at < reader->end && (unsigned char)*reader->at >= ' ') {
		Character next = utf8_decode(reader->at, (size_t)(reader->end - reader->at));

		if (take_word(reader, "\""))
			return arena_copy(reader->arena, buffer_string(&reader->string),
			                  reader->string.count);
		if (next.code != '\\')
			reader->at += next.length;
		else if (!take_escape(reader, &next.code))
			break;
		buffer_put_utf8(&reader->string, next.valid ? next.code : REPLACEMENT);
	}
	return NULL;
}

static Json *read_value(JsonReader *reader, int depth);

static bool read_children(JsonReader *reader, Json *parent, const char *closer, int depth)
{
	Json **link = &parent->first;

	if (take_after_spaces(reader, closer))
		return true;
	do {
		const char *key = NULL;

		if (parent->kind == JSON_OBJECT) {
			key = take_after_spaces(reader, "\"") ? read_string(reader) : NULL;
			if (!key || !take_after_spaces(reader, ":"))
				return false;
		}
		*link = read_value(reader, depth + 1);
		if (!*link)
			return false;
		(*link)->key = key;
		link = &(*link)->next;
	} while (take_after_spaces(reader, ","));
	return take_word(reader, closer);
}

static Json *read_value(JsonReader *reader, int depth)
{
	Json *value = ARENA_NEW(reader->arena, Json);

	if (depth > DEEPEST || ++reader->values > MOST_VALUES)
		return NULL;
	if (take_after_spaces(reader, "\"")) {
		value->kind = JSON_STRING;
		value->text = read_string(reader);
		value->length = reader->string.count;
		return value->text ? value : NULL;
	}
	const char *start = reader->at;
	if (take_one_of(reader, "[{")) {
		value->kind = *start == '[' ? JSON_ARRAY : JSON_OBJECT;
		return read_children(reader, value, *start == '[' ? "]" : "}", depth) ? value
		                                                                      : NULL;
	}
	if (take_word(reader, "true") || take_word(reader, "false"))
		value->kind = JSON_BOOLEAN;
	else if (take_word(reader, "null"))
		value->kind = JSON_NULL;
	else if (take_number(reader))
		value->kind = JSON_NUMBER;
	else
		return NULL;
	value->length = (size_t)(reader->at - start);
	value->text = arena_copy(reader->arena, start, value->length);
	return value;
}

const Json *json_parse(Arena *arena, const char *text, size_t length)
{
	JsonReader reader = {.arena = arena, .at = text, .end = text + length};
	const Json *value = read_value(&reader, 0);

	release(reader.string.items);
	take_after_spaces(&reader, "");
	return reader.at == reader.end ? value : NULL;
}

const Json *json_at(const Json *object, const char *path)
{
	size_t length = strcspn(path, ".");

	if (!object || object->kind != JSON_OBJECT)
		return NULL;
	for (const Json *member = object->first; member; member = member->next)
		if (strncmp(member->key, path, length) == 0 && !member->key[length])
			return path[length] ? json_at(member, path + length + 1) : member;
	return NULL;
}

const char *json_string_at(const Json *object, const char *path)
{
	const Json *value = json_at(object, path);

	return value && value->kind == JSON_STRING ? value->text : NULL;
}

bool json_is_true_at(const Json *object, const char *path)
{
	const Json *value = json_at(object, path);

	return value && value->kind == JSON_BOOLEAN && *value->text == 't';
}

bool json_count_at(const Json *object, const char *path, uint32_t *count)
{
	const Json *value = json_at(object, path);
	double number = value && value->kind == JSON_NUMBER ? strtod(value->text, NULL) : -1;

	if (number < 0 || number > INT32_MAX)
		return false;
	*count = (uint32_t)number;
	return *count == number;
}

void json_put_bytes(Buffer *json, const char *text, size_t length)
{
	buffer_put(json, '"');
	for (size_t at = 0; at < length;) {
		Character next = utf8_decode(text + at, length - at);

		if (next.code == '"' || next.code == '\\')
			buffer_put(json, '\\');
		if (next.code < ' ')
			buffer_printf(json, "\\u%04x", (unsigned)next.code);
		else
			buffer_put_utf8(json, next.valid ? next.code : REPLACEMENT);
		at += next.length;
	}
	buffer_put(json, '"');
}

void json_put(Buffer *json, const char *before, const char *text)
{
	buffer_puts(json, before);
	json_put_bytes(json, text, strlen(text));
}

void json_next_item(Buffer *json)
{
	if (LAST(*json) != '[')
		buffer_put(json, ',');
}
