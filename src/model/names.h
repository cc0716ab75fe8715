/* The names that a deck allows: up to 64 letters, digits, '_', '-' and '.'. */
#ifndef MODEL_NAMES_H
#define MODEL_NAMES_H

#include "base/arena.h"
#include "base/name_table.h"
#include "base/text.h"

static inline bool is_name_character(char c)
{
    return is_letter(c) || is_digit(c) || c == '_' || c == '-' || c == '.';
}

/* Appends `length` bytes of text with each other character made '_', as far as the longest name allows. */
void name_append_plain(Text *name, const char *text, size_t length);

/* Hands out names that are not yet taken. Zeroed, it is ready. */
typedef struct {
    NameTable next_suffix; /* by the name wanted, so that many equal names cost no more than a few */
    Arena arena;
} Namer;

/* A copy of `wanted` in the arena, with _2, _3 and so on added if `taken` has it. NULL if there is no memory. */
const char *namer_unique(Namer *namer, const Text *wanted, const NameTable *taken, Arena *arena);
void namer_free(Namer *namer);

#endif
