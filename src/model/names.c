#include "model/names.h"

#include "base/input_limits.h"
#include "base/utf8.h"

void name_append_plain(Text *name, const char *text, size_t length)
{
    for (size_t i = 0; i < length && name->length < LIMIT_NAME_LENGTH; i++)
        if (!utf8_is_continuation(text[i]))
            text_add_char(name, (char)(is_name_character(text[i]) ? text[i] : '_'));
}

const char *namer_unique(Namer *namer, const Text *wanted, const NameTable *taken, Arena *arena)
{
    enum { SUFFIX_ROOM = 9 };
    const char *base = text_string(wanted);
    if (wanted->failed || name_table_find(taken, base, wanted->length) == NO_INDEX)
        return wanted->failed ? NULL : arena_string(arena, base, wanted->length);

    size_t kept = wanted->length < LIMIT_NAME_LENGTH - SUFFIX_ROOM ? wanted->length : LIMIT_NAME_LENGTH - SUFFIX_ROOM;
    while (kept > 0 && utf8_is_continuation(base[kept]))
        kept--;
    const Index known = name_table_find(&namer->next_suffix, base, kept);
    Index suffix = known != NO_INDEX ? known : 2;
    Text name = {0};
    do {
        text_truncate(&name, 0);
        text_printf(&name, "%.*s_%u", (int)kept, base, (unsigned)suffix++);
    } while (!name.failed && name_table_find(taken, name.bytes, name.length) != NO_INDEX);
    const char *key = name.failed ? NULL : arena_string(&namer->arena, base, kept);
    const char *unique = key != NULL && name_table_put(&namer->next_suffix, key, suffix)
                             ? arena_string(arena, name.bytes, name.length)
                             : NULL;
    text_free(&name);
    return unique;
}

void namer_free(Namer *namer)
{
    name_table_free(&namer->next_suffix);
    arena_free(&namer->arena);
}
