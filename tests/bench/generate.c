/* generate KIND COUNT PATH: writes one seeded input of the benchmark. It is a program of its own because a child
   inherits its parent's peak memory, so the program that measures must never hold an input. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/array.h"
#include "tests/support/amrf_generator.h"
#include "tests/support/random_deck.h"
#include "tests/support/vehicle_deck.h"

enum { SEED = 1988, MEAN_BODIES_IN_PART = 3, PARTS_IN_SMALL_FILE = 4 };

static void save(Text *text, const char *path)
{
    if (text->failed)
        errx(EXIT_FAILURE, "out of memory");
    FILE *file = fopen(path, "wb");
    if (file == NULL || fwrite(text_string(text), 1, text->length, file) != text->length || fclose(file) != 0)
        err(EXIT_FAILURE, "%s", path);
    text_free(text);
}

static void save_deck(uint64_t seed, size_t parts, size_t kinds, const char *path)
{
    Text deck = {0};
    random_deck(&deck, seed, parts, kinds);
    save(&deck, path);
}

static void make_simple(unsigned bodies, const char *path)
{
    save_deck(SEED, bodies / MEAN_BODIES_IN_PART, SIMPLE_CARD_TYPES, path);
}

static void make_mixed(unsigned bodies, const char *path)
{
    save_deck(SEED, bodies / MEAN_BODIES_IN_PART, CARD_TYPES, path);
}

static void make_files(unsigned files, const char *folder)
{
    if (mkdir(folder, 0777) != 0)
        err(EXIT_FAILURE, "%s", folder);
    for (unsigned i = 0; i < files; i++) {
        Text path = {0};
        text_printf(&path, "%s/deck%05u.syn", folder, i);
        save_deck(SEED + i, PARTS_IN_SMALL_FILE, CARD_TYPES, text_string(&path));
        text_free(&path);
    }
}

static void make_vehicle(unsigned regions, const char *path)
{
    Text deck = {0};
    vehicle_deck(&deck, SEED, regions);
    save(&deck, path);
}

static void make_amrf(unsigned entities, const char *path)
{
    Text part = {0};
    generate_amrf_part(&part, entities);
    save(&part, path);
}

int main(int count, char **words)
{
    static const struct {
        const char *name;
        void (*make)(unsigned count, const char *path);
    } kinds[] = {
        {"simple", make_simple},   {"mixed", make_mixed}, {"files", make_files},
        {"vehicle", make_vehicle}, {"amrf", make_amrf},
    };
    for (size_t i = 0; i < COUNT_OF(kinds) && count == 4; i++) {
        if (strcmp(words[1], kinds[i].name) == 0) {
            kinds[i].make((unsigned)strtoul(words[2], NULL, 10), words[3]);
            return EXIT_SUCCESS;
        }
    }
    errx(2, "usage: generate KIND COUNT PATH");
}
