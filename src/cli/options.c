#include "cli/options.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/spelling.h"
#include "base/utf8.h"
#include "base/version.h"
#include "cli/option_values.h"

typedef struct {
    const char *name;
    const char *argument; /* NULL for a flag */
    const char *help;
    char letter;
} OptionSpec;

static const OptionSpec specs[OPTION_COUNT] = {
    [OPTION_OUTPUT] = {"output", "FILE", "write to FILE, whole or not at all", 'o'},
    [OPTION_DIRECTORY] = {"directory", "DIR", "batch: write each deck as DIR/NAME.cad", 'd'},
    [OPTION_JOBS] = {"jobs", "N", "do N things at a time (default: one a core)", 'j'},
    [OPTION_SPLIT] = {"split", NULL, "with -d: a file NAME.GROUP.cad for each group", 0},
    [OPTION_GROUP] = {"group", "NAME", "take only this group", 0},
    [OPTION_PART] = {"part", "NAME", "take only this part", 0},
    [OPTION_KEEP_GOING] = {"keep-going", NULL, "leave out and name the parts that have errors", 'k'},
    [OPTION_UNITS] = {"units", "UNIT", "the input's unit: mm, cm, m, in or ft", 0},
    [OPTION_MATERIAL] = {"material", "CODE:NAME,...", "give parts or groups a material; repeatable", 0},
    [OPTION_ARC_FORM] = {"arc-form", "F:TURN,SIZE", "arc form F runs cw or ccw, short or long", 0},
    [OPTION_REV_AXIS] = {"rev-axis", "AXIS", "a REV turns about its local y (default) or x", 0},
    [OPTION_APPROXIMATE] = {"approximate", "TOL", "let elliptic bodies change by up to TOL units", 0},
    [OPTION_SCHEMA] = {"schema", "NAME", "write STEP of 1988 (default) or ap242", 0},
    [OPTION_COMPRESS] = {"compress", NULL, "merge equal entities", 0},
    [OPTION_AUTHOR] = {"author", "TEXT", "header: who made the file", 0},
    [OPTION_COMPANY] = {"company", "TEXT", "header: the company and its address", 0},
    [OPTION_HARDWARE] = {"hardware", "TEXT", "header: the computer", 0},
    [OPTION_OS] = {"os", "TEXT", "header: the operating system", 0},
    [OPTION_PREPROCESSOR] = {"preprocessor", "TEXT", "header: the program and its release", 0},
    [OPTION_DATE] = {"date", "TEXT", "header: the date (default: SOURCE_DATE_EPOCH or now)", 0},
    [OPTION_DISCLAIMER] = {"disclaimer", "TEXT", "header: a disclaimer", 0},
    [OPTION_TITLE] = {"title", "TEXT", "the text after the inner file brackets", 0},
    [OPTION_INTERACTIVE] = {"interactive", NULL, "ask for author, company, hardware and system", 0},
    [OPTION_NO_PROMPT] = {"no-prompt", NULL, "never ask", 0},
    [OPTION_DIGITS] = {"digits", "N", "at most N digits after the point, 4 to 16 (14)", 0},
    [OPTION_COMPACT] = {"compact", NULL, "write no comments or padding", 0},
    [OPTION_TOLERANCE] = {"tolerance", "MM", "how far an STL mesh may stray from the solid", 0},
    [OPTION_VERIFY] = {"verify", NULL, "read the output back and compare the shapes", 0},
    [OPTION_STATS] = {"stats", NULL, "print counts of entities and records", 0},
    [OPTION_JSON] = {"json", NULL, "print JSON", 0},
    [OPTION_SIZE] = {"size", "WxH", "the picture's size in pixels (1024x768)", 0},
    [OPTION_VIEW] = {"view", "VIEW", "iso, front, back, left, right, top, bottom or AZ,EL", 0},
    [OPTION_CUT] = {"cut", "AXIS[=AT]", "cut away the near side of a plane, as y or z=12", 0},
    [OPTION_HELP] = {"help", NULL, "print this help", 'h'},
    [OPTION_VERSION] = {"version", NULL, "print the version", 0},
};

const char *option_name(OptionId id)
{
    return specs[id].name;
}

static bool accepts(const Command *command, OptionId id)
{
    return id == OPTION_HELP || id == OPTION_VERSION || (command->options & OPTION_BIT(id)) != 0;
}

ExitStatus usage_error(const Command *command, const char *format, ...)
{
    Text message = {0};
    Text printable = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    text_add_printable(&printable, text_string(&message));
    (void)fprintf(stderr, "%s: error: %s\nTry '%s --help'.\n", command->name, text_string(&printable), command->name);
    text_free(&message);
    text_free(&printable);
    return STATUS_USAGE;
}

ExitStatus finish_printing(const Command *command, ExitStatus status)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    (void)fprintf(stderr, "%s: error: cannot write to standard output: %s\n", command->name, strerror(errno));
    return STATUS_FAILED;
}

static void print_help(const Command *command)
{
    enum { HELP_COLUMN = 28 };
    printf("Usage: %s %s\n%s\n\n", command->name, command->operands, command->summary);
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const OptionSpec *spec = &specs[id];
        if (!accepts(command, id))
            continue;
        int column = spec->letter != 0 ? printf("  -%c, ", spec->letter) : printf("  ");
        column += printf("--%s %s", spec->name, spec->argument != NULL ? spec->argument : "");
        printf("%*s%s\n", HELP_COLUMN - column, "", spec->help);
    }
    printf("\n%s\n", command->epilogue != NULL ? command->epilogue
                                               : "Exit status: 0 done; 1 faulty input, or reading or writing failed;\n"
                                                 "2 wrong command line; 3 partly done.");
}

typedef struct {
    Options *options;
    char *const *words;
    int count, next;
} Parser;

static ExitStatus take(Parser *parser, OptionId id, const char *attached)
{
    Options *options = parser->options;
    const OptionSpec *spec = &specs[id];
    const char *value = attached;
    if (spec->argument == NULL && attached != NULL)
        return usage_error(options->command, "--%s takes no argument", spec->name);
    if (spec->argument != NULL && attached == NULL) {
        if (parser->next == parser->count)
            return usage_error(options->command, "--%s needs an argument, %s", spec->name, spec->argument);
        value = parser->words[parser->next++];
    }
    options->text[id] = value != NULL ? value : "";
    const char *wanted = option_take_value(options, id, options->text[id]);
    return wanted == NULL
               ? STATUS_DONE
               : usage_error(options->command, "--%s takes %s, not '%s'", spec->name, wanted, options->text[id]);
}

static ExitStatus unknown_option(const Command *command, const char *word)
{
    const char *name = word + strspn(word, "-");
    const size_t length = strcspn(name, "=");
    Spelling spelling = spelling_begin(name, length);
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (accepts(command, id) && length > 1) {
            spelling_offer(&spelling, specs[id].name);
            if (spelling.nearest == NULL && length > 2 && strncmp(name, specs[id].name, length) == 0)
                spelling.nearest = specs[id].name;
        }
    }
    if (spelling.nearest != NULL)
        return usage_error(command, "unknown option '%s'; did you mean --%s?", word, spelling.nearest);
    return usage_error(command, "unknown option '%s'", word);
}

static OptionId find_long(const Command *command, const char *name)
{
    const size_t length = strcspn(name, "=");
    OptionId id = 0;
    while (id < OPTION_COUNT &&
           !(accepts(command, id) && strncmp(name, specs[id].name, length) == 0 && specs[id].name[length] == '\0'))
        id++;
    return id;
}

static ExitStatus take_long(Parser *parser, const char *word)
{
    const OptionId id = find_long(parser->options->command, word + 2);
    const char *equals = strchr(word, '=');
    return id == OPTION_COUNT ? unknown_option(parser->options->command, word)
                              : take(parser, id, equals != NULL ? equals + 1 : NULL);
}

static ExitStatus take_letters(Parser *parser, const char *word)
{
    const Command *command = parser->options->command;
    /* A long option with one dash would otherwise pass: -digits as the folder "igits". */
    if (find_long(command, word + 1) != OPTION_COUNT)
        return unknown_option(command, word);
    for (const char *letter = word + 1; *letter != '\0'; letter++) {
        OptionId id = 0;
        while (id < OPTION_COUNT && !(accepts(command, id) && specs[id].letter == *letter))
            id++;
        if (id == OPTION_COUNT)
            return unknown_option(command, word);
        if (specs[id].argument != NULL)
            return take(parser, id, letter[1] != '\0' ? letter + 1 : NULL);
        parser->options->text[id] = "";
    }
    return STATUS_DONE;
}

bool options_parse(const Command *command, int count, char *const *words, Options *options, ExitStatus *status)
{
    *options = (Options){.command = command};
    options_set_defaults(options);
    if (!ARRAY_RESERVE(&options->files, count) || !ARRAY_RESERVE(&options->materials, count)) {
        (void)fprintf(stderr, "%s: error: out of memory\n", command->name);
        *status = STATUS_FAILED;
        return false;
    }
    Parser parser = {options, words, count, 0};
    bool only_files = false;
    *status = STATUS_DONE;
    while (parser.next < count && *status == STATUS_DONE) {
        const char *word = words[parser.next++];
        if (only_files || word[0] != '-' || word[1] == '\0')
            options->files.items[options->files.count++] = word;
        else if (strcmp(word, "--") == 0)
            only_files = true;
        else
            *status = word[1] == '-' ? take_long(&parser, word) : take_letters(&parser, word);
    }
    if (*status != STATUS_DONE)
        return false;
    if (option_given(options, OPTION_HELP))
        print_help(command);
    else if (option_given(options, OPTION_VERSION))
        printf("%.*s %s\n", (int)strcspn(command->name, " "), command->name, PROJECT_VERSION);
    else
        return true;
    *status = finish_printing(command, STATUS_DONE);
    return false;
}

void options_free(Options *options)
{
    ARRAY_FREE(&options->files);
    ARRAY_FREE(&options->materials);
}
