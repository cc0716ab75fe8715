#include "base/arena.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

enum { SMALLEST_BLOCK = 2048, LARGEST_BLOCK = 32 << 20 };

struct ArenaBlock {
    ArenaBlock *older;
    alignas(double) char bytes[];
};

static char *take(Arena *arena, size_t size, size_t alignment)
{
    size_t start = (arena->used + alignment - 1) & ~(alignment - 1);
    if (arena->newest == NULL || start + size > arena->size) {
        size_t block_size = arena->size < LARGEST_BLOCK ? arena->size * 2 + SMALLEST_BLOCK : LARGEST_BLOCK;
        if (block_size < size)
            block_size = size;
        ArenaBlock *block = malloc(sizeof *block + block_size);
        if (block == NULL)
            return NULL;
        block->older = arena->newest;
        arena->newest = block;
        arena->size = block_size;
        start = 0;
    }
    arena->used = start + size;
    return arena->newest->bytes + start;
}

void *arena_allocate(Arena *arena, size_t size)
{
    return take(arena, size, alignof(double));
}

void *arena_copy(Arena *arena, const void *data, size_t size)
{
    void *copy = arena_allocate(arena, size);
    return copy == NULL || size == 0 ? copy : memcpy(copy, data, size);
}

char *arena_string(Arena *arena, const char *text, size_t length)
{
    char *copy = take(arena, length + 1, 1);
    if (copy == NULL)
        return NULL;
    memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

void arena_free(Arena *arena)
{
    while (arena->newest != NULL) {
        ArenaBlock *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
    *arena = (Arena){0};
}
