/* bench SECTION RUNS SCRATCH [INPUT [LARGER_INPUT]]: times one section's commands, and prints a table for each input.
   The commands take turns, so that a change in the machine's load falls on all alike. */
#include <dirent.h>
#include <err.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/array.h"
#include "tests/bench/stopwatch.h"

enum { MOST_TRIALS = 4, MOST_INPUTS = 2 };

/* A command that has used this long in all is not run again. */
static const double enough_seconds = 20;

typedef struct {
    const char *name, *title;
    bool first_is_baseline;
    const Trial (*trials)[MOST_TRIALS];
} Section;

static const Trial deck_trials[MOST_TRIALS] = {
    {"strtod and printf loop", true, {"baseline", "IN"}},
    {"cat", true, {"cat", "IN"}},
    {"synth2cadi, one core", true, {"synth2cadi", "IN"}},
};

static const Trial folder_trials[MOST_TRIALS] = {
    {"strtod and printf loop", true, {"baseline", "IN", "OUT"}},
    {"cp -r", true, {"cp", "-r", "IN", "OUT"}},
    {"synth2cadi -d, one core", true, {"synth2cadi", "-d", "OUT", "IN"}},
    {"synth2cadi -d", false, {"synth2cadi", "-d", "OUT", "IN"}},
};

static const Trial ray_trials[MOST_TRIALS] = {
    {"cadi info", false, {"cadi", "info", "IN"}},
    {"cadi render, 1024x768", false, {"cadi", "render", "--size", "1024x768", "IN"}},
};

static const Trial vehicle_trials[MOST_TRIALS] = {
    {"synth2cadi --approximate 0.5", false, {"synth2cadi", "--approximate", "0.5", "IN"}},
    {"the same with --verify", false, {"synth2cadi", "--approximate", "0.5", "--verify", "IN"}},
    {"cadi render, 1024x768", false, {"cadi", "render", "--size", "1024x768", "IN"}},
};

static const Trial step_trials[MOST_TRIALS] = {
    {"cadi convert -o OUT.step", false, {"cadi", "convert", "IN", "-o", "OUT.step"}},
};

static const Trial amrf_trials[MOST_TRIALS] = {
    {"amrf2step", false, {"amrf2step", "IN"}},
    {"amrf2step --schema ap242", false, {"amrf2step", "--schema", "ap242", "IN"}},
    {"amrf2step --compress", false, {"amrf2step", "--compress", "IN"}},
};

static const Section sections[] = {
    {"simple", "about so many BOX, SPH, RCC and TRC bodies; all output to /dev/null", true, &deck_trials},
    {"mixed", "about so many bodies of all nine kinds; all output to /dev/null", true, &deck_trials},
    {"files", "so many decks of four parts; all output to new files, so cp stands for cat", true, &folder_trials},
    {"rays", "measuring and drawing; output to /dev/null", false, &ray_trials},
    {"vehicle", "a COMGEOM deck of so many regions; output to /dev/null", false, &vehicle_trials},
    {"step", "STEP export of BENCH_STEP_DECK, which needs Open CASCADE; output to a file", false, &step_trials},
    {"amrf", "a part of so many entities; output to /dev/null", false, &amrf_trials},
};

typedef struct {
    const char *path;
    Cost costs[MOST_TRIALS]; /* the least times and the greatest memory of all runs */
    double spent[MOST_TRIALS];
} Input;

static size_t trial_count(const Section *section)
{
    size_t count = 0;
    while (count < MOST_TRIALS && (*section->trials)[count].label != NULL)
        count++;
    return count;
}

static void run_each_trial(const Section *section, Input *input, const char *scratch)
{
    for (size_t t = 0; t < trial_count(section); t++) {
        if (input->spent[t] >= enough_seconds)
            continue;
        const Cost cost = time_trial(&(*section->trials)[t], input->path, scratch);
        const Cost best = input->spent[t] > 0 ? input->costs[t] : cost;
        input->costs[t] =
            (Cost){fmin(best.wall, cost.wall), fmin(best.cpu, cost.cpu), fmax(best.peak_bytes, cost.peak_bytes)};
        input->spent[t] += cost.wall;
    }
}

/* Of a file, or of the files in a folder. */
static double size_in_bytes(const char *path)
{
    struct stat status;
    DIR *folder = opendir(path);
    if (folder == NULL)
        return stat(path, &status) == 0 ? (double)status.st_size : 0;
    double bytes = 0;
    for (const struct dirent *entry = NULL; (entry = readdir(folder)) != NULL;)
        if (fstatat(dirfd(folder), entry->d_name, &status, 0) == 0 && S_ISREG(status.st_mode))
            bytes += (double)status.st_size;
    closedir(folder);
    return bytes;
}

static void print_ratios(const Cost *above, const Cost *below)
{
    printf("  %7.2f %7.2f", above->wall / below->wall, above->cpu / below->cpu);
}

static void print_table(const Section *section, const Input *input, const Input *smaller)
{
    const double bytes = size_in_bytes(input->path);
    /* Against a smaller input, peak memory shows only the size of the program. */
    const bool large = bytes >= 1e6;
    printf("\n  %s, %.3f MB\n  %-28s %8s %8s %8s %8s%s%s\n", basename(input->path), bytes / 1e6, "", "wall s", "CPU s",
           "peak MB", large ? "/ input" : "", section->first_is_baseline ? "  speed:wall  CPU" : "",
           smaller != NULL ? "  growth:wall CPU" : "");
    for (size_t t = 0; t < trial_count(section); t++) {
        const Cost *cost = &input->costs[t];
        printf("  %-28s %8.3f %8.3f %8.1f", (*section->trials)[t].label, cost->wall, cost->cpu, cost->peak_bytes / 1e6);
        if (large)
            printf(" %8.2f", cost->peak_bytes / bytes);
        else
            printf(" %8s", "");
        if (section->first_is_baseline)
            print_ratios(&input->costs[0], cost);
        if (smaller != NULL)
            print_ratios(cost, &smaller->costs[t]);
        putchar('\n');
    }
}

static void run_section(const Section *section, long runs, const char *scratch, Input *inputs, size_t count)
{
    printf("== %s: %s\n", section->name, section->title);
    if (count == 0) {
        puts("   Skipped.\n");
        return;
    }
    printf("   Best of %ld runs, or of those that start within %.0f s.%s%s\n", runs, enough_seconds,
           section->first_is_baseline ? " Speed is the loop's time over the row's." : "",
           count > 1 ? "\n   Growth is the time over that for the input a tenth the size." : "");
    (void)fflush(stdout);
    for (long run = 0; run < runs; run++)
        for (size_t i = 0; i < count; i++)
            run_each_trial(section, &inputs[i], scratch);
    for (size_t i = 0; i < count; i++)
        print_table(section, &inputs[i], i > 0 ? &inputs[i - 1] : NULL);
    putchar('\n');
}

int main(int count, char **words)
{
    enum { FIRST_INPUT = 4 };
    const long runs = count >= FIRST_INPUT ? strtol(words[2], NULL, 10) : 0;
    if (runs < 1 || count > FIRST_INPUT + MOST_INPUTS)
        errx(2, "usage: bench SECTION RUNS SCRATCH [INPUT [LARGER_INPUT]]");
    Input inputs[MOST_INPUTS] = {{.path = NULL}};
    for (int i = FIRST_INPUT; i < count; i++)
        inputs[i - FIRST_INPUT].path = words[i];
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (strcmp(words[1], sections[i].name) == 0) {
            run_section(&sections[i], runs, words[3], inputs, (size_t)(count - FIRST_INPUT));
            return EXIT_SUCCESS;
        }
    }
    errx(2, "there is no section '%s'; tests/bench/bench.mk lists them", words[1]);
}
